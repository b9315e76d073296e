package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** PBS Professional and OpenPBS, through qsub, qselect, qstat and qdel. It needs no job history, and uses one if kept. */
public final class Pbs implements Scheduler {
    /** The limits on what a user has queued, from pbs_messages.c, and a server that was never reached. */
    static final Pattern BUSY = Pattern.compile(
            "Maximum number of jobs|would exceed .*limit|cannot connect to server|Queue is not enabled");

    private static final Pattern ENDED = Pattern.compile("Unknown Job Id|Job has finished|invalid for state of job");

    /** Keeps a command line well within the system's limit, however many jobs the user has. */
    private static final int IDS_PER_CALL = 5000;

    private final String memory;
    private final String gpus;
    private final List<String> siteOptions;

    /** @param memory the name of that resource at this site, and so for {@code gpus} */
    public Pbs(String memory, String gpus, List<String> siteOptions) {
        this.memory = memory;
        this.gpus = gpus;
        this.siteOptions = List.copyOf(siteOptions);
    }

    @Override
    public void submit(String name, Path script, Path folder, Resources resources)
            throws IOException, InterruptedException {
        // Without -f, qsub leaves a daemon behind, which makes the next submissions.
        List<String> line = new ArrayList<>(List.of("qsub", "-f", "-V", "-m", "n"));
        line.addAll(siteOptions);
        line.addAll(options(resources));
        line.addAll(List.of("-N", name, "-r", "n", "-j", "oe", "-o", "/dev/null"));
        // As a script it would get a login shell, whose profile replaces the worker's PATH.
        line.addAll(List.of("--", "/bin/sh", script.toString()));
        SchedulerCommand.run(line).answerUnless(BUSY);
    }

    List<String> options(Resources resources) throws IOException {
        JobSize size = JobSize.of(resources);
        List<String> options = new ArrayList<>();
        if (resources.partition() != null) {
            if (resources.partition().contains(",")) {
                throw new IOException("PBS takes one queue, and resources.partition is " + resources.partition());
            }
            options.addAll(List.of("-q", resources.partition()));
        }
        if (size.seconds() != null) {
            options.addAll(List.of("-l", "walltime=" + JobSize.clock(size.seconds())));
        }
        String perNode = (size.megabytes() == null ? "" : ":" + memory + "=" + size.megabytes() + "mb")
                + (resources.gpus() == null ? "" : ":" + gpus + "=" + resources.gpus());
        if (size.nodes() == null && perNode.isEmpty()) {
            options.addAll(List.of("-l", "select=" + chunks(size.tasks(), 1, size)));
        } else if (resources.nodes() != null
                || resources.tasks() != null
                || resources.cpusPerTask() != null
                || !perNode.isEmpty()) {
            int nodes = requireNonNullElse(size.nodes(), 1);
            int each = size.tasks() / nodes;
            int fuller = size.tasks() % nodes;
            String first = fuller == 0 ? "" : chunks(fuller, each + 1, size) + perNode + "+";
            options.addAll(List.of("-l", "select=" + first + chunks(nodes - fuller, each, size) + perNode));
            if (nodes > 1) {
                options.addAll(List.of("-l", "place=scatter"));
            }
        }
        return options;
    }

    private static String chunks(int count, int tasks, JobSize size) {
        return count + ":ncpus=" + (long) tasks * size.cpusPerTask() + ":mpiprocs=" + tasks + ":ompthreads="
                + size.cpusPerTask();
    }

    /** The tables of {@code qstat -u} cut names short, and a full qstat without ids lists the jobs of the whole site. */
    @Override
    public List<Status> poll() throws IOException, InterruptedException {
        return select(List.of(), List.of());
    }

    @Override
    public Optional<Status> explain(String name) throws IOException, InterruptedException {
        return select(List.of("-x"), List.of("-N", name)).stream().findFirst();
    }

    private static List<Status> select(List<String> history, List<String> filter)
            throws IOException, InterruptedException {
        List<String> ids = run(List.of("qselect", "-u", System.getProperty("user.name")), history, filter)
                .answer()
                .lines()
                .map(String::strip)
                .filter(id -> !id.isEmpty())
                .toList();
        List<Status> jobs = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += IDS_PER_CALL) {
            List<String> some = ids.subList(from, Math.min(ids.size(), from + IDS_PER_CALL));
            jobs.addAll(PbsOutput.jobs(some, run(List.of("qstat", "-f"), history, some)));
        }
        return jobs;
    }

    @Override
    public void cancel(List<String> ids) throws IOException, InterruptedException {
        run(List.of("qdel"), List.of(), ids).answerDespite(ENDED);
    }

    private static SchedulerCommand.Reply run(List<String> command, List<String> options, List<String> rest)
            throws IOException, InterruptedException {
        return SchedulerCommand.run(
                Stream.of(command, options, rest).flatMap(List::stream).toList());
    }
}
