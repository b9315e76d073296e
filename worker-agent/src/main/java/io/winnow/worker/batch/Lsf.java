package io.winnow.worker.batch;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** IBM Spectrum LSF 10.1, through bsub, bjobs and bkill. */
public final class Lsf implements Scheduler {
    /** The limits on pending jobs, and a master that was never reached. */
    static final Pattern BUSY = Pattern.compile(
            "(?i)Pending job (slot )?threshold reached|(LSF|LIM) is down|daemon.* not responding|Cannot connect to LSF"
                    + "|Queue has been closed");

    private static final Pattern ENDED =
            Pattern.compile("already finished|No matching job found|is being (terminated|requeued|signaled)");

    private final List<String> siteOptions;

    public Lsf(List<String> siteOptions) {
        this.siteOptions = List.copyOf(siteOptions);
    }

    @Override
    public void submit(String name, Path script, Path folder, Resources resources)
            throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of("bsub"));
        line.addAll(siteOptions);
        line.addAll(options(resources));
        line.addAll(List.of("-J", name, "-rn", "-o", "/dev/null"));
        // As an argument, the script's path would become part of a shell's line.
        SchedulerCommand.run(prepare(line).redirectInput(script.toFile())).answerUnless(BUSY);
    }

    static List<String> options(Resources resources) throws IOException {
        JobSize size = JobSize.of(resources);
        List<String> options = new ArrayList<>();
        if (resources.partition() != null) {
            options.addAll(List.of("-q", resources.partition().replace(',', ' ')));
        }
        if (size.seconds() != null) {
            options.addAll(List.of("-W", Long.toString(JobSize.divideUp(size.seconds(), 60))));
        }
        if (resources.nodes() != null || resources.tasks() != null || resources.cpusPerTask() != null) {
            options.addAll(List.of("-n", Long.toString(size.cpus())));
        }
        String needs = span(size);
        if (size.megabytes() != null) {
            needs += " rusage[mem=" + size.megabytes() + "MB/host]";
            // A site may hold the sum over all hosts to this limit.
            double hosts = requireNonNullElse(size.nodes(), size.tasks());
            options.addAll(List.of("-M", (long) (hosts * size.megabytes()) + "MB"));
        }
        if (!needs.isEmpty()) {
            options.addAll(List.of("-R", needs.strip()));
        }
        if (resources.gpus() != null) {
            options.addAll(List.of("-gpu", "num=" + resources.gpus() + "/host"));
        }
        return options;
    }

    private static String span(JobSize size) throws IOException {
        if (size.nodes() == null) {
            return size.cpusPerTask() == 1 ? "" : "span[block=" + size.cpusPerTask() + "]";
        }
        if (size.nodes() == 1) {
            return size.cpus() == 1 ? "" : "span[hosts=1]";
        }
        long each = JobSize.divideUp(size.tasks(), size.nodes());
        if (JobSize.divideUp(size.tasks(), each) != size.nodes()) {
            throw new IOException("LSF fills every node but the last alike, so it cannot spread " + size.tasks()
                    + " tasks over " + size.nodes() + " nodes");
        }
        return "span[ptile=" + each * size.cpusPerTask() + "]";
    }

    @Override
    public List<Status> poll() throws IOException, InterruptedException {
        return LsfOutput.jobs(SchedulerCommand.run(prepare(List.of("bjobs", "-a", "-json", "-o", LsfOutput.FIELDS))));
    }

    @Override
    public void cancel(List<String> ids) throws IOException, InterruptedException {
        SchedulerCommand.run(
                        prepare(Stream.concat(Stream.of("bkill"), ids.stream()).toList()))
                .answerDespite(ENDED);
    }

    /** Left to themselves, LSF's commands try for ever, and one that is then killed may or may not have submitted. */
    private static ProcessBuilder prepare(List<String> line) {
        ProcessBuilder builder = SchedulerCommand.prepare(line);
        builder.environment().put("LSB_NTRIES", "1");
        return builder;
    }
}
