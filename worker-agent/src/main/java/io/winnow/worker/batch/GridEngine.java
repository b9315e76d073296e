package io.winnow.worker.batch;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grid Engine, through qsub, qstat and qdel. It asks qalter why a job waits, and qacct how one ended. */
public final class GridEngine implements Scheduler {
    /** The limits max_u_jobs and max_jobs, and a qmaster that was never reached. */
    static final Pattern BUSY = Pattern.compile("jobs are allowed per|unable to (contact|send message to) qmaster");

    private static final Pattern ENDED =
            Pattern.compile("does not exist|is already in deletion|has (deleted|registered the) job");

    /** How qhost marks a resource that is measured, such as mem_free. */
    private static final Pattern LOAD_VALUE = Pattern.compile("\\b[gh][lL]:");

    /** A dry run costs the qmaster a round of scheduling, so a poll asks for one at most, and seldom of the same job. */
    private static final int POLLS_BEFORE_DRY_RUN = 3;

    private static final int POLLS_BETWEEN_DRY_RUNS = 30;

    /** @param due the poll from which it may be tried again */
    private record DryRun(long due, @Nullable String obstacle) {}

    private final GridEngineRequest request;
    private final List<String> siteOptions;
    private final Map<String, DryRun> dryRuns = new HashMap<>();
    private long polls;

    public GridEngine(GridEngineRequest request, List<String> siteOptions) {
        this.request = request;
        this.siteOptions = List.copyOf(siteOptions);
    }

    @Override
    public void submit(String name, Path script, Path folder, Resources resources)
            throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of("qsub", "-terse", "-V", "-m", "n", "-w", "n"));
        line.addAll(siteOptions);
        line.addAll(request.options(resources, JobSize.of(resources).cpus() > 1 ? allocationRules() : Map.of()));
        line.addAll(List.of("-N", name, "-r", "n", "-j", "y", "-o", "/dev/null", "-wd", folder.toString()));
        // As a script it would get a login shell, whose profile replaces the worker's PATH.
        line.addAll(List.of("-b", "y", "-shell", "n", "/bin/sh", script.toString()));
        SchedulerCommand.run(line).answerUnless(BUSY);
    }

    private Map<String, String> allocationRules() throws IOException, InterruptedException {
        Map<String, String> rules = new LinkedHashMap<>();
        for (String name : request.parallelEnvironments()) {
            String table = SchedulerCommand.run(List.of("qconf", "-sp", name)).answerUnless(BUSY);
            rules.put(name, GridEngineOutput.field(table, "allocation_rule").orElse("unknown"));
        }
        return rules;
    }

    @Override
    public List<Status> poll() throws IOException, InterruptedException {
        List<Status> jobs = GridEngineOutput.jobs(
                SchedulerCommand.run(List.of("qstat", "-xml", "-s", "prs", "-u", System.getProperty("user.name")))
                        .answer());
        dryRunOne(jobs.stream()
                .filter(job -> job.state() == State.QUEUED && job.name().startsWith(Jobs.NAME_PREFIX))
                .map(Status::id)
                .toList());
        List<Status> explained = new ArrayList<>();
        for (Status job : jobs) {
            explained.add(job.name().startsWith(Jobs.NAME_PREFIX) ? withReason(job) : job);
        }
        return explained;
    }

    /** Grid Engine shows a job that can never start like any other that waits. */
    private void dryRunOne(List<String> queued) throws IOException, InterruptedException {
        polls++;
        dryRuns.keySet().retainAll(queued);
        queued.forEach(id -> dryRuns.putIfAbsent(id, new DryRun(polls + POLLS_BEFORE_DRY_RUN, null)));
        Optional<String> next = dryRuns.entrySet().stream()
                .filter(entry -> entry.getValue().due() <= polls)
                .min(Comparator.comparingLong(entry -> entry.getValue().due()))
                .map(Map.Entry::getKey);
        if (next.isPresent()) {
            // If qalter is missing or hangs, the polls in between are still answered.
            dryRuns.put(next.get(), new DryRun(polls + POLLS_BETWEEN_DRY_RUNS, null));
            obstacle(next.get())
                    .ifPresent(reason -> dryRuns.put(next.get(), new DryRun(polls + POLLS_BETWEEN_DRY_RUNS, reason)));
        }
    }

    /** The dry run is on an empty cluster, which has no load values. So it proves nothing of a job that asks for one. */
    private static Optional<String> obstacle(String id) throws IOException, InterruptedException {
        Optional<String> reason = GridEngineOutput.unsuitable(
                SchedulerCommand.run(List.of("qalter", "-w", "v", id)).message());
        if (reason.isEmpty()) {
            return reason;
        }
        String asked = GridEngineOutput.resourceNames(
                SchedulerCommand.run(List.of("qstat", "-j", id)).out());
        return asked.isEmpty()
                        || !LOAD_VALUE
                                .matcher(SchedulerCommand.run(List.of("qhost", "-F", asked))
                                        .out())
                                .find()
                ? reason
                : Optional.empty();
    }

    private Status withReason(Status job) throws IOException, InterruptedException {
        if (job.state() == State.ERROR) {
            String table =
                    SchedulerCommand.run(List.of("qstat", "-j", job.id())).out();
            return GridEngineOutput.field(table, "error reason")
                    .map(reason -> job.because(State.ERROR, reason.replaceFirst("^\\d+: ", "")))
                    .orElse(job);
        }
        DryRun dryRun = dryRuns.get(job.id());
        return dryRun == null || dryRun.obstacle() == null ? job : job.because(State.HELD, dryRun.obstacle());
    }

    @Override
    public Optional<Status> explain(String name) throws IOException, InterruptedException {
        return GridEngineOutput.account(
                name, SchedulerCommand.run(List.of("qacct", "-j", name)).answer());
    }

    @Override
    public void cancel(List<String> ids) throws IOException, InterruptedException {
        SchedulerCommand.run(Stream.concat(Stream.of("qdel"), ids.stream()).toList())
                .answerDespite(ENDED);
    }
}
