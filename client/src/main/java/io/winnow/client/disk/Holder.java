package io.winnow.client.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.winnow.client.command.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A process that holds a folder, with what another needs to tell whether it has ended. All of it fits in a file's name.
 *
 * @param boot stands for the running kernel
 * @param namespace the one in which {@code pid} has its meaning
 * @param started tells it from a later process with the same pid
 * @param lock the kernel's own name for the file that it has locked, or empty if the kernel lists no such lock
 * @param inode that of the baton which it took, by which a copy of the folder is known
 */
record Holder(String host, long pid, String boot, String namespace, String started, String lock, long inode) {
    private static final int LONGEST_HOST = 64;
    private static final Pattern NAME =
            Pattern.compile("([^,]*),(\\d{1,18}),([^,]*),([^,]*),([^,]*),([^,]*),(-?\\d{1,19})");

    /** Of proc_pid_stat(5), counted from the state, which follows the command's name. */
    private static final int START_TIME_FIELD = 19;

    /** What can be told of a holder's end without watching it. */
    enum Fate {
        RUNNING,
        ENDED,
        /** It ran before this host's last boot, or in the folder that this is a copy of. */
        PROBABLY_ENDED,
        UNKNOWN
    }

    /** This process, which has tried to lock the file. */
    static Holder here(Path lockFile, long inode) throws IOException {
        String name =
                proc("sys/kernel/hostname").orElseGet(Environment::hostName).replaceAll("[^\\w.-]|^\\.", "_");
        String host = name.substring(0, Math.min(name.length(), LONGEST_HOST));
        long pid = ProcessHandle.current().pid();
        Path namespace = Path.of("/proc/self/ns/pid");
        Optional<String> started = startOf(pid);
        // A /proc that was mounted for another namespace knows this process by another number.
        boolean ownProc =
                proc("self/stat").map(stat -> stat.startsWith(pid + " ")).orElse(true);
        return new Holder(
                host,
                pid,
                proc("sys/kernel/random/boot_id").orElse(host),
                !ownProc ? "" : Files.exists(namespace) ? Long.toString(Disk.inode(namespace)) : "0",
                started.orElse(""),
                listedLock(pid, Disk.inode(lockFile)),
                inode);
    }

    /** Some file systems grant every lock and keep none, so only one that the kernel lists proves anything. */
    private static String listedLock(long pid, long inode) {
        Matcher line = Pattern.compile("POSIX +ADVISORY +WRITE +" + pid + " +(\\w+:\\w+:" + inode + ") 0 EOF")
                .matcher(proc("locks").orElse(""));
        return line.find() ? line.group(1).replace(':', '.') : "";
    }

    /** In ticks since the boot where there is a /proc, since those do not move when the clock is set. */
    private static Optional<String> startOf(long pid) {
        if (!Files.isDirectory(Path.of("/proc/self"))) {
            return ProcessHandle.of(pid)
                    .flatMap(process -> process.info().startInstant())
                    .map(start -> Long.toString(start.getEpochSecond()));
        }
        return proc(pid + "/stat")
                .map(stat -> stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
                .filter(fields -> !fields[0].equals("Z"))
                .map(fields -> fields[START_TIME_FIELD]);
    }

    static Instant bootTime() {
        return proc("uptime")
                .map(text -> Instant.now().minusSeconds(Long.parseLong(text.split("\\D", -1)[0])))
                .orElse(Instant.MIN);
    }

    private static Optional<String> proc(String file) {
        try {
            return Optional.of(
                            Files.readString(Path.of("/proc", file), ISO_8859_1).strip())
                    .filter(text -> !text.isEmpty());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static Optional<Holder> parse(String fileName) {
        Matcher part = NAME.matcher(fileName);
        try {
            return part.matches()
                    ? Optional.of(new Holder(
                            part.group(1),
                            Long.parseLong(part.group(2)),
                            part.group(3),
                            part.group(4),
                            part.group(5),
                            part.group(6),
                            Long.parseLong(part.group(7))))
                    : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    String fileName() {
        return String.join(",", host, Long.toString(pid), boot, namespace, started, lock, Long.toString(inode));
    }

    /**
     * @param judge a process that was not refused the folder's file lock
     * @param beat this holder's last sign of life, by its own clock
     * @param booted when the judge's host started
     */
    Fate fate(Holder judge, Instant beat, Instant booted) {
        if (boot.equals(judge.boot)) {
            if (!namespace.isEmpty() && namespace.equals(judge.namespace)) {
                if (!startOf(pid).equals(Optional.of(started))) {
                    return Fate.ENDED;
                }
                return inode == judge.inode ? Fate.RUNNING : Fate.PROBABLY_ENDED;
            }
            // As for containers, whose names and namespaces change while their kernel and volume stay.
            if (!lock.isEmpty() && lock.equals(judge.lock)) {
                return Fate.ENDED;
            }
        } else if (host.equals(judge.host) && beat.isBefore(booted)) {
            return Fate.PROBABLY_ENDED;
        }
        return inode == judge.inode ? Fate.UNKNOWN : Fate.PROBABLY_ENDED;
    }
}
