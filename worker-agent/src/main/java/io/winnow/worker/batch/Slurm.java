package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Slurm, through sbatch, squeue and scancel. It needs no accounting database. */
public final class Slurm implements Scheduler {
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d+)-)?(?:(\\d+):)?(\\d+):(\\d+)");

    private static final Set<String> KILLED =
            Set.of("CANCELLED", "PREEMPTED", "NODE_FAIL", "BOOT_FAIL", "OUT_OF_MEMORY", "DEADLINE", "REVOKED");

    @Override
    public void submit(String name, Path script, Path folder, Resources resources)
            throws IOException, InterruptedException {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("job-name", name);
        options.put("output", "/dev/null");
        options.put("chdir", folder);
        options.put("partition", resources.partition());
        options.put("nodes", resources.nodes());
        options.put("ntasks", resources.tasks());
        options.put("cpus-per-task", resources.cpusPerTask());
        options.put("mem", resources.memory());
        options.put(
                "time",
                resources.time() == null
                        ? null
                        : resources.time().plusMillis(59_999).toMinutes());
        List<String> line = new ArrayList<>(List.of("sbatch", "--no-requeue"));
        options.forEach((option, value) -> {
            if (value != null) {
                line.add("--" + option + "=" + value);
            }
        });
        line.addAll(List.of(script.toString(), folder.toString()));
        call(line);
    }

    @Override
    public List<Status> poll() throws IOException, InterruptedException {
        return call(List.of("squeue", "--me", "--all", "--states=all", "--noheader", "--format=%i|%T|%M|%r|%j"))
                .lines()
                .flatMap(line -> status(line).stream())
                .toList();
    }

    static Optional<Status> status(String line) {
        String[] fields = line.strip().split("\\|", 5);
        if (fields.length < 5) {
            return Optional.empty();
        }
        State state = switch (fields[1]) {
            case "PENDING", "CONFIGURING" -> State.QUEUED;
            case "COMPLETED", "FAILED" -> State.EXITED;
            case "TIMEOUT" -> State.OUT_OF_TIME;
            default -> KILLED.contains(fields[1]) ? State.KILLED : State.RUNNING;
        };
        String detail = fields[1] + (state == State.QUEUED && !fields[3].equals("None") ? " (" + fields[3] + ")" : "");
        return Optional.of(new Status(
                fields[4], fields[0], state, detail, duration(fields[2]).orElse(Duration.ZERO)));
    }

    /** Empty for UNLIMITED, INVALID and the like. */
    private static Optional<Duration> duration(String text) {
        Matcher clock = CLOCK.matcher(text.strip());
        IntToLongFunction part = group -> Long.parseLong(requireNonNullElse(clock.group(group), "0"));
        return clock.matches()
                ? Optional.of(Duration.ofDays(part.applyAsLong(1))
                        .plusHours(part.applyAsLong(2))
                        .plusMinutes(part.applyAsLong(3))
                        .plusSeconds(part.applyAsLong(4)))
                : Optional.empty();
    }

    @Override
    public void cancel(List<String> ids) throws IOException, InterruptedException {
        call(Stream.concat(Stream.of("scancel", "--quiet"), ids.stream()).toList());
    }

    @Override
    public Optional<Duration> timeLeft() throws IOException, InterruptedException {
        String job = System.getenv("SLURM_JOB_ID");
        if (job == null) {
            return Optional.empty();
        }
        // The last task of an array has the array's own id, which lists all its tasks.
        return call(List.of("squeue", "--noheader", "--jobs=" + job, "--format=%A %L"))
                .lines()
                .filter(line -> line.startsWith(job + " "))
                .findFirst()
                .flatMap(line -> duration(line.substring(job.length())));
    }

    /** A user's own defaults for squeue and scancel would hide jobs, or ask questions. Those for sbatch are wanted. */
    private static String call(List<String> line) throws IOException, InterruptedException {
        return SchedulerCommand.call(line, name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
    }
}
