package io.winnow.worker.batch;

import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code qstat -f}. Older releases have no JSON, or do not escape all that a job's environment may hold. */
final class PbsOutput {
    private static final Pattern JOB = Pattern.compile("(?:\\A|\\n\\n)Job Id: (\\S+)(?=\\n)");
    private static final Pattern ATTRIBUTE = Pattern.compile("(?md)^ {4}([\\w.]+) = (.*)$");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):(\\d\\d):(\\d\\d)");
    private static final Pattern GONE =
            Pattern.compile("(?m)^qstat: (?:Unknown Job Id (\\S+)|(\\S+) Job has finished)");

    /** The comments of a job that no other job's end can start. */
    private static final Pattern HELD = Pattern.compile("Can Never Run|Queue not started");

    /** JOB_EXEC_KILL_WALLTIME and JOB_SUBSTATE_TERMINATED, in job.h. */
    private static final String EXIT_AT_WALLTIME = "-29";

    private static final String DELETED = "91";

    private PbsOutput() {}

    /**
     * qstat fails if one job has ended since it was selected, and prints the others all the same.
     *
     * @throws IOException unless it accounts for every one of the ids
     */
    static List<Status> jobs(List<String> ids, SchedulerCommand.Reply reply) throws IOException {
        List<Status> jobs = new ArrayList<>();
        Set<String> answered = new HashSet<>();
        Set<String> asked = ids.stream().map(PbsOutput::number).collect(Collectors.toSet());
        // A long value goes on in the next line, after a tab. A blank line ends each job.
        String text = reply.out().endsWith("\n\n") ? reply.out().replace("\n\t", "") : "";
        // The job's environment is printed too, and its values may hold any lines. They come after the name and the
        // state.
        List<MatchResult> heads = JOB.matcher(text)
                .results()
                .filter(head -> asked.contains(number(head.group(1))))
                .toList();
        for (int i = 0; i < heads.size(); i++) {
            Map<String, String> attributes = new HashMap<>();
            ATTRIBUTE
                    .matcher(text.substring(
                            heads.get(i).end(),
                            i + 1 < heads.size() ? heads.get(i + 1).start() : text.length()))
                    .results()
                    .forEach(line -> attributes.putIfAbsent(line.group(1), line.group(2)));
            String id = heads.get(i).group(1);
            String name = attributes.get("Job_Name");
            String letter = attributes.get("job_state");
            if (name != null && letter != null && answered.add(number(id))) {
                jobs.add(status(name, id, letter, attributes));
            }
        }
        GONE.matcher(reply.err())
                .results()
                .forEach(line -> answered.add(number(line.group(line.group(1) == null ? 2 : 1))));
        for (String id : ids) {
            if (!answered.contains(number(id))) {
                throw new IOException(("qstat did not answer for job " + id + ". " + reply.err()).strip());
            }
        }
        return jobs;
    }

    /** The commands differ in how much of the server's name they add. */
    private static String number(String id) {
        return id.split("\\.", 2)[0];
    }

    private static Status status(String name, String id, String letter, Map<String, String> attributes) {
        String comment = attributes.getOrDefault("comment", "");
        String exit = attributes.getOrDefault("Exit_status", "none");
        State state = switch (letter) {
            case "Q" -> HELD.matcher(comment).find() ? State.HELD : State.QUEUED;
            case "W", "T" -> State.QUEUED;
            case "H" -> State.HELD;
            case "F" -> ending(exit, DELETED.equals(attributes.get("substate")));
            default -> State.RUNNING;
        };
        // The walltime of a live job is only as fresh as its node's last report, so the job's own clock serves better.
        Status job = letter.equals("F")
                ? new Status(
                        name, id, state, "F, Exit_status " + exit, clock(attributes.get("resources_used.walltime")))
                : new Status(name, id, state, letter, null);
        return comment.isEmpty() || state == State.RUNNING ? job : job.because(state, comment);
    }

    private static State ending(String exit, boolean deleted) {
        if (exit.equals(EXIT_AT_WALLTIME)) {
            return State.OUT_OF_TIME;
        }
        return exit.matches("[01]") && !deleted ? State.EXITED : State.KILLED;
    }

    private static @Nullable Duration clock(@Nullable String text) {
        Matcher clock = CLOCK.matcher(String.valueOf(text));
        return clock.matches()
                ? Duration.ofHours(Long.parseLong(clock.group(1)))
                        .plusMinutes(Long.parseLong(clock.group(2)))
                        .plusSeconds(Long.parseLong(clock.group(3)))
                : null;
    }
}
