package io.winnow.worker.solver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the processes of a run that have left its process group, by a mark in the environment that they inherit. This
 * needs Linux's /proc; elsewhere it finds none.
 */
public final class EscapedProcesses {
    static final String VARIABLE = "WINNOW_ATTEMPT";

    private static final int MAX_ROUNDS = 20;

    private EscapedProcesses() {}

    /** Looks again after each kill, as a process may have forked in between. */
    public static void kill(Predicate<String> marks) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<ProcessHandle> found = find(marks);
            if (found.isEmpty()) {
                return;
            }
            found.forEach(ProcessHandle::destroyForcibly);
        }
    }

    static List<ProcessHandle> find(Predicate<String> marks) {
        return ProcessHandle.allProcesses()
                .filter(process -> mark(process).filter(marks).isPresent())
                .toList();
    }

    private static Optional<String> mark(ProcessHandle process) {
        try {
            byte[] bytes = Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "environ"));
            return Stream.of(new String(bytes, StandardCharsets.ISO_8859_1).split("\0", -1))
                    .filter(entry -> entry.startsWith(VARIABLE + "="))
                    .map(entry -> entry.substring(VARIABLE.length() + 1))
                    .findFirst();
        } catch (IOException e) {
            // It has ended, or is another user's.
            return Optional.empty();
        }
    }
}
