package io.winnow.client.disk;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.client.disk.FolderLock.State;
import io.winnow.client.disk.Holder.Fate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderLockTest {
    @TempDir
    Path folder;

    private static Holder on(String host, Baton baton) {
        return new Holder(host, 7, "boot-of-" + host, "1", "1", "", baton.inode());
    }

    private Baton passTo(String host) throws IOException {
        Baton baton = Baton.lookOrMake(folder);
        return baton.passTo(on(host, baton)).orElseThrow();
    }

    private List<Path> batons() throws IOException {
        return Disk.list(folder.resolve(Baton.FOLDER));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            another host,                        login2, b, 1, 8.1.5, 9,  -60, UNKNOWN
            this host before its reboot,         login1, b, 1, 8.1.5, 9,  -60, PROBABLY_ENDED
            another host of the same name,       login1, b, 1, 8.1.5, 9,   60, UNKNOWN
            an earlier container on this volume, f00d,   a, 2, 8.1.5, 9,   60, ENDED
            a container whose lock is another,   f00d,   a, 2, 0.7.5, 9,   60, UNKNOWN
            a container with no lock,            login1, a, 2, '',    9,   60, UNKNOWN
            the original of this copy,           login2, b, 1, 8.1.5, 10,  60, PROBABLY_ENDED
            a process whose pid is used again,   login1, a, 1, '',    9,   60, ENDED
            """)
    void aHolderIsJudgedByWhereItRan(
            String who, String host, String boot, String namespace, String lock, long inode, int beat, Fate fate) {
        Holder judge = new Holder("login1", 7, "a", "1", "1", "8.1.5", 9);
        Holder holder = new Holder(host, ProcessHandle.current().pid(), boot, namespace, "-1", lock, inode);

        assertThat(Holder.parse(holder.fileName())).contains(holder);
        assertThat(holder.fate(judge, Instant.EPOCH.plusSeconds(beat), Instant.EPOCH))
                .as(who)
                .isEqualTo(fate);
    }

    @Test
    void aLiveProcessOfThisHostKeepsTheFolderWithoutAFileLock() throws IOException {
        Baton baton = Baton.lookOrMake(folder);
        assertThat(baton.passTo(Holder.here(Files.createFile(folder.resolve(FolderLock.FILE)), baton.inode())))
                .isPresent();

        assertThat(FolderLock.tryLock(folder, true)).isEmpty();
        assertThat(FolderLock.state(folder)).isEqualTo(State.HELD);
    }

    @Test
    void anotherHostKeepsTheFolderUntilItLetsGo() throws IOException {
        Baton theirs = passTo("login2");

        assertThat(FolderLock.tryLock(folder, false)).isEmpty();
        assertThat(FolderLock.refusal(folder, false)).contains("on host login2", "--take-over");
        assertThat(Baton.look(folder)).contains(theirs);

        theirs.putDown();
        try (FolderLock lock = FolderLock.tryLock(folder, false).orElseThrow()) {
            assertThat(lock.tookOver()).isFalse();
        }
        assertThat(FolderLock.state(folder)).isEqualTo(State.FREE);
    }

    @Test
    void aHolderThatWasTakenOverLearnsItAndLeavesItsSuccessorAlone() throws IOException {
        Baton theirs;
        try (FolderLock lock = FolderLock.tryLock(folder, false).orElseThrow()) {
            assertThat(lock.confirm()).isTrue();
            theirs = passTo("login2");

            assertThat(lock.confirm()).isFalse();
            assertThat(lock.lost().join()).contains("taken over", "login2");
        }
        assertThat(batons()).containsExactly(theirs.file());
    }

    @Test
    void aBackupThatWasUnpackedOverTheFolderLeavesOneBaton() throws IOException {
        Files.createFile(passTo("login2").file().resolveSibling("free"));
        assertThat(FolderLock.tryLock(folder, false)).isEmpty();

        Baton taken = passTo("login3");

        assertThat(batons()).containsExactly(taken.file());
    }

    @Test
    void ofHostsThatStartTogetherInANewFolderExactlyOneGetsIt() throws Exception {
        int count = 4;
        ExecutorService hosts = Executors.newFixedThreadPool(count);
        try {
            for (int round = 0; round < 50; round++) {
                Path place = Files.createDirectory(folder.resolve("round" + round));
                CyclicBarrier start = new CyclicBarrier(count);
                List<Callable<Optional<Baton>>> tries = new ArrayList<>();
                for (int i = 0; i < count; i++) {
                    String host = "login" + i;
                    tries.add(() -> {
                        start.await();
                        Baton baton = Baton.lookOrMake(place);
                        return baton.free() ? baton.passTo(on(host, baton)) : Optional.empty();
                    });
                }
                List<Path> won = new ArrayList<>();
                for (Future<Optional<Baton>> result : hosts.invokeAll(tries)) {
                    result.get().map(Baton::file).ifPresent(won::add);
                }
                assertThat(won).hasSize(1).isEqualTo(Disk.list(place.resolve(Baton.FOLDER)));
                assertThat(Disk.list(place)).hasSize(1);
            }
        } finally {
            hosts.shutdown();
        }
    }
}
