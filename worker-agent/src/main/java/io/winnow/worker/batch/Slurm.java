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
            Set.of("CANCELLED", "PREEMPTED", "NODE_FAIL", "BOOT_FAIL", "OUT_OF_MEMORY", "DEADLINE");

    /** The reasons for pending that no other job's end can lift, from job_state_reason.c. */
    private static final Pattern HELD = Pattern.compile(
            "Partition(NodeLimit|TimeLimit|Config|Down|Inactive)|BadConstraints|Invalid(Account|QOS)|(Account|QOS)NotAllowed"
                    + "|DependencyNeverSatisfied|JobH(eld|old).*|.* held|Reservation(Deleted|Invalid)|MaxMemPerLimit"
                    + "|(QOS|Assoc)Max\\w+Per(Job|Node)(Limit)?|QOSMin\\w+|(QOS|Assoc)Grp\\w+(?<!Run)Minutes(Limit)?");

    /** What sbatch says of a limit on the number of jobs, a full queue, and a controller that it never reached. */
    private static final Pattern BUSY = Pattern.compile("(Max|Grp)SubmitJob|Resource temporarily unavailable"
            + "|Unable to create job record|Unable to contact slurm controller \\(connect failure|in standby mode");

    /** The settings of Slurm's commands. All its other variables describe the job or step that a process is in. */
    private static final Pattern SETTINGS = Pattern.compile(
            "SLURM_(CONF|CONF_SERVER|CLUSTERS|JWT|MPI_TYPE|HINT|EXIT_\\w+|KILL_BAD_EXIT|UMASK|STATUS|SACK_\\w+)");

    private static final Pattern OF_A_JOB = Pattern.compile(
            "SLURMD?_.*|SRUN_CPUS_PER_TASK|PMIX?_(RANK|SIZE|FD|JOBID|NAMESPACE|SERVER_.*)|(CUDA|ROCR)_VISIBLE_DEVICES|GPU_DEVICE_ORDINAL");

    private final List<String> siteOptions;

    public Slurm(List<String> siteOptions) {
        this.siteOptions = List.copyOf(siteOptions);
    }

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
        options.put("gres", resources.gpus() == null ? null : "gpu:" + resources.gpus());
        options.put(
                "time",
                resources.time() == null
                        ? null
                        : resources.time().plusMillis(59_999).toMinutes());
        List<String> line = new ArrayList<>(List.of("sbatch"));
        line.addAll(siteOptions);
        line.add("--no-requeue");
        options.forEach((option, value) -> {
            if (value != null) {
                line.add("--" + option + "=" + value);
            }
        });
        line.add(script.toString());
        try {
            call(line);
        } catch (IOException e) {
            throw busy(String.valueOf(e.getMessage())) ? new Busy(String.valueOf(e.getMessage())) : e;
        }
    }

    static boolean busy(String refusal) {
        return BUSY.matcher(refusal).find();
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
            case "PENDING" -> HELD.matcher(fields[3]).matches() ? State.HELD : State.QUEUED;
            case "CONFIGURING" -> State.QUEUED;
            case "REQUEUE_HOLD", "RESV_DEL_HOLD", "SPECIAL_EXIT" -> State.HELD;
            case "COMPLETED", "FAILED" -> State.EXITED;
            case "TIMEOUT" -> State.OUT_OF_TIME;
            default -> KILLED.contains(fields[1]) ? State.KILLED : State.RUNNING;
        };
        boolean waiting = state == State.QUEUED || state == State.HELD;
        String detail = fields[1] + (waiting && !fields[3].equals("None") ? " (" + fields[3] + ")" : "");
        // In a federation, a job is revoked at its origin while another cluster runs it, and has no time there.
        Duration ran = fields[1].equals("REVOKED") ? null : duration(fields[2]).orElse(Duration.ZERO);
        return Optional.of(new Status(fields[4], fields[0], state, detail, ran));
    }

    /** Empty for UNLIMITED, INVALID and the like. */
    static Optional<Duration> duration(String text) {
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

    static String call(List<String> line) throws IOException, InterruptedException {
        boolean inJob = System.getenv("SLURM_JOB_ID") != null;
        return SchedulerCommand.call(line, name -> withheld(name, inJob));
    }

    /**
     * A user's own defaults for squeue and scancel would hide jobs, or ask questions. Those for sbatch are wanted. What
     * describes the worker's own job would be taken by srun, in the jobs that it submits, for what they ask.
     */
    static boolean withheld(String name, boolean inJob) {
        return name.startsWith("SQUEUE_")
                || name.startsWith("SCANCEL_")
                || (inJob
                        && OF_A_JOB.matcher(name).matches()
                        && !SETTINGS.matcher(name).matches());
    }
}
