package io.winnow.worker.batch;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Slurm job that this process runs in, if there is one. */
public final class Allocation {
    private final Map<String, String> environment;
    private final @Nullable String job;
    private volatile boolean ending;

    public Allocation(Map<String, String> environment) {
        this.environment = environment;
        this.job = environment.get("SLURM_JOB_ID");
    }

    /** Empty if there is no job, or it has no limit. */
    public Optional<Duration> timeLeft() throws IOException, InterruptedException {
        return field("TimeLeft").flatMap(Slurm::duration);
    }

    /**
     * Asks whether the job is being pre-empted. With a grace time, Slurm signals only the steps at first, and a solver may
     * answer by writing what it has and exiting with 0.
     */
    public boolean preempted() throws InterruptedException {
        try {
            if (!ending
                    && field("PreemptTime")
                            .filter(time -> time.matches(".*\\d.*"))
                            .isPresent()) {
                ending = true;
            }
        } catch (IOException ignored) {
            // A controller that is away pre-empts nothing.
        }
        return ending;
    }

    /** Whether {@link #preempted} has found so. */
    public boolean ending() {
        return ending;
    }

    /**
     * What lets the steps of several runs go on at once. Otherwise the first takes the whole allocation, and the next waits
     * for it. Steps that overlap would be bound to the same cores. A user who has chosen how steps share keeps that choice.
     */
    public Map<String, String> stepSettings(int runsAtOnce) {
        Map<String, String> settings = new LinkedHashMap<>();
        if (job != null
                && runsAtOnce > 1
                && !environment.containsKey("SLURM_EXACT")
                && !environment.containsKey("SLURM_OVERLAP")) {
            settings.put("SLURM_OVERLAP", "1");
            settings.put("SLURM_CPU_BIND", environment.getOrDefault("SLURM_CPU_BIND", "none"));
        }
        return settings;
    }

    private Optional<String> field(String name) throws IOException, InterruptedException {
        if (job == null) {
            return Optional.empty();
        }
        // The last task of an array has the array's own id, which lists all its tasks.
        return Slurm.call(List.of("squeue", "--noheader", "--jobs=" + job, "--Format=JobID:20," + name + ":40"))
                .lines()
                .filter(line -> line.startsWith(job + " "))
                .findFirst()
                .map(line -> line.substring(job.length()).strip());
    }
}
