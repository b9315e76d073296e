package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A study's resources as plain numbers, with the defaults that Slurm would give them.
 *
 * @param nodes null if the scheduler may spread the tasks as it likes
 * @param megabytes for each node, rounded up
 * @param seconds rounded up
 */
record JobSize(
        @Nullable Integer nodes,
        int tasks,
        int cpusPerTask,
        @Nullable Long megabytes,
        @Nullable Long seconds) {

    static JobSize of(Resources resources) throws IOException {
        Integer nodes = resources.nodes();
        int tasks = requireNonNullElse(resources.tasks(), requireNonNullElse(nodes, 1));
        if (nodes != null && tasks < nodes) {
            throw new IOException("resources asks for " + nodes + " nodes, and has tasks for only " + tasks);
        }
        return new JobSize(
                tasks == 1 ? Integer.valueOf(1) : nodes,
                tasks,
                requireNonNullElse(resources.cpusPerTask(), 1),
                resources.memory() == null ? null : megabytes(resources.memory()),
                resources.time() == null
                        ? null
                        : resources.time().plusNanos(999_999_999).toSeconds());
    }

    private static long megabytes(String memory) {
        String text = memory.toUpperCase(Locale.ROOT).replace("B", "");
        int unit = text.length() - 1;
        return divideUp(Long.parseLong(text.substring(0, unit)) << (10 * "KMGT".indexOf(text.charAt(unit))), 1024);
    }

    long cpus() {
        return (long) tasks * cpusPerTask;
    }

    static long divideUp(long amount, long parts) {
        return -Math.floorDiv(-amount, parts);
    }

    /** As hours, minutes and seconds. */
    static String clock(long seconds) {
        return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
