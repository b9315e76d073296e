package io.winnow.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import io.winnow.model.study.Resources;
import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteSchedulerTest {
    private static SiteScheduler site(Path folder, String script) throws IOException {
        Path program = Files.writeString(folder.resolve("a site"), "#!/bin/sh\ncd \"${0%/*}\"\n" + script);
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        return new SiteScheduler(program, List.of("-R", "$(a) b"));
    }

    @Test
    void valuesArriveAsTheyAre(@TempDir Path folder) throws Exception {
        site(folder, "printf '%s\\n' \"$@\" >seen; env | grep ^WINNOW_JOB_ | LC_ALL=C sort >>seen")
                .submit(
                        "n",
                        Path.of("/a;b/job.sh"),
                        folder,
                        new Resources("cfd", 2, 4, null, Duration.ofMinutes(2), "1gb", 3));

        assertThat(Files.readAllLines(folder.resolve("seen")))
                .containsExactly(
                        "submit",
                        "n",
                        "/a;b/job.sh",
                        "-R",
                        "$(a) b",
                        "WINNOW_JOB_CPUS_PER_TASK=",
                        "WINNOW_JOB_GPUS=3",
                        "WINNOW_JOB_MEMORY_MB=1024",
                        "WINNOW_JOB_NODES=2",
                        "WINNOW_JOB_PARTITION=cfd",
                        "WINNOW_JOB_SECONDS=120",
                        "WINNOW_JOB_TASKS=4");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 75})
    void onlyExit75PutsAJobOff(int exit, @TempDir Path folder) {
        assertThatIOException()
                .isThrownBy(
                        () -> site(folder, "echo full >&2; exit " + exit).submit("n", folder, folder, Resources.NONE))
                .withMessage("full")
                .matches(thrown -> thrown instanceof Scheduler.Busy == (exit == 75));
    }

    @Test
    void aWarningSpoilsNoPollAndAFailureDoes(@TempDir Path folder) throws Exception {
        assertThat(site(folder, "echo slow >&2; echo '7.a held n no such node'; echo; echo 8 running m")
                        .poll())
                .containsExactly(
                        new Status("n", "7.a", State.HELD, "no such node", null),
                        new Status("m", "8", State.RUNNING, "running", null));
        assertThatIOException()
                .isThrownBy(() -> site(folder, "echo 8 running m; exit 1").poll());
    }

    @ParameterizedTest
    @ValueSource(strings = {"7 running", "7 R n", "n 7 running", "-a running n", "Connection refused"})
    void aLineThatCannotBeReadSpoilsThePoll(String line) {
        assertThatIOException()
                .isThrownBy(() -> SiteScheduler.jobs("8 running m\n" + line))
                .withMessageEndingWith(line);
    }

    @Property(tries = 100, seed = "1")
    void theDetailChangesNoOtherField(@ForAll String detail) throws IOException {
        assertThat(SiteScheduler.jobs("7 queued n " + detail.replaceAll("[\r\n]", "")))
                .singleElement()
                .extracting(Status::name, Status::id, Status::state)
                .containsExactly("n", "7", State.QUEUED);
    }

    @Test
    void aJobWhoseNameIsCutShortIsNeitherLostNorCancelled(@TempDir Path folder) throws Exception {
        Scheduler site = site(folder, "if [ $1 = poll ]; then echo 7 running winnow-w-12; else touch cancelled; fi");
        List<String> log = new CopyOnWriteArrayList<>();
        try (JobPoller poller = new JobPoller(site, "winnow-w-", Duration.ofHours(1), log::add)) {
            poller.want("winnow-w-1234");
            var first = poller.next();
            poller.start();

            assertThat(first.get().answered()).isFalse();
            await().until(() -> !log.isEmpty());
        }
        assertThat(log.get(0)).contains("cuts the name of job 7 short");
        assertThat(folder.resolve("cancelled")).doesNotExist();
    }
}
