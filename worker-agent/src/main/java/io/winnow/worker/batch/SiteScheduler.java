package io.winnow.worker.batch;

import io.winnow.model.study.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Any scheduler, through a site's own program with the commands submit, poll and cancel. See docs/schedulers.md. */
public final class SiteScheduler implements Scheduler {
    /** EX_TEMPFAIL, in sysexits.h. */
    private static final int BUSY = 75;

    private static final Pattern LINE = Pattern.compile("(?s)([^\\s-]\\S*)\\s+(\\S+)\\s+(\\S+)\\s*(.*)");
    private static final Map<String, State> STATES = Map.of(
            "queued", State.QUEUED,
            "held", State.HELD,
            "running", State.RUNNING,
            "error", State.ERROR,
            "exited", State.EXITED,
            "timeout", State.OUT_OF_TIME,
            "killed", State.KILLED);

    private final String program;
    private final List<String> siteOptions;

    public SiteScheduler(Path program, List<String> siteOptions) {
        this.program = program.toAbsolutePath().toString();
        this.siteOptions = List.copyOf(siteOptions);
    }

    @Override
    public void submit(String name, Path script, Path folder, Resources resources)
            throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(program, "submit", name, script.toString()));
        line.addAll(siteOptions);
        JobSize size = JobSize.of(resources);
        ProcessBuilder builder = SchedulerCommand.prepare(line);
        Map<String, String> environment = builder.environment();
        environment.put("WINNOW_JOB_PARTITION", Objects.toString(resources.partition(), ""));
        environment.put("WINNOW_JOB_NODES", Objects.toString(resources.nodes(), ""));
        environment.put("WINNOW_JOB_TASKS", Objects.toString(resources.tasks(), ""));
        environment.put("WINNOW_JOB_CPUS_PER_TASK", Objects.toString(resources.cpusPerTask(), ""));
        environment.put("WINNOW_JOB_SECONDS", Objects.toString(size.seconds(), ""));
        environment.put("WINNOW_JOB_MEMORY_MB", Objects.toString(size.megabytes(), ""));
        environment.put("WINNOW_JOB_GPUS", Objects.toString(resources.gpus(), ""));
        SchedulerCommand.Reply reply = SchedulerCommand.run(builder);
        if (reply.exit() == BUSY) {
            throw new Busy(reply.message());
        }
        reply.answer();
    }

    @Override
    public List<Status> poll() throws IOException, InterruptedException {
        return jobs(SchedulerCommand.run(List.of(program, "poll")).answer());
    }

    /** A line that cannot be read spoils the poll, since its job would be taken to have ended. */
    static List<Status> jobs(String answer) throws IOException {
        List<Status> jobs = new ArrayList<>();
        for (String line : answer.lines().filter(text -> !text.isBlank()).toList()) {
            Matcher fields = LINE.matcher(line.strip());
            State state = fields.matches() ? STATES.get(fields.group(2)) : null;
            if (state == null) {
                throw new IOException("poll must print ID STATE NAME, with a STATE of " + new TreeSet<>(STATES.keySet())
                        + ", and it printed: " + line);
            }
            String detail = fields.group(fields.group(4).isEmpty() ? 2 : 4);
            jobs.add(new Status(fields.group(3), fields.group(1), state, detail, null));
        }
        return jobs;
    }

    @Override
    public void cancel(List<String> ids) throws IOException, InterruptedException {
        SchedulerCommand.run(Stream.concat(Stream.of(program, "cancel"), ids.stream())
                        .toList())
                .answer();
    }
}
