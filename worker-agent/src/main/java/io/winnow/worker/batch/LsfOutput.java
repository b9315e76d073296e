package io.winnow.worker.batch;

import io.winnow.model.text.Json;
import io.winnow.worker.batch.Scheduler.State;
import io.winnow.worker.batch.Scheduler.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Reads {@code bjobs -json}. */
final class LsfOutput {
    /** A field that is given no width is not cut short. */
    static final String FIELDS = "jobid stat job_name run_time exit_code exit_reason pend_reason";

    private static final Pattern NONE = Pattern.compile("No (unfinished )?job found");
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,12}) second.*");

    /** The reasons for pending that no other job's end can lift. */
    private static final Pattern HELD = Pattern.compile("never satisfied|inactivated by the administrator");

    private LsfOutput() {}

    static List<Status> jobs(SchedulerCommand.Reply reply) throws IOException {
        if (NONE.matcher(reply.out().strip()).matches()
                || (reply.out().isBlank() && reply.err().lines().anyMatch(NONE.asMatchPredicate()))) {
            return List.of();
        }
        JsonNode answer;
        try {
            answer = Json.MAPPER.readTree(reply.answer());
        } catch (JacksonException e) {
            throw new IOException("bjobs's JSON cannot be read: " + e.getOriginalMessage());
        }
        JsonNode records = answer.path("RECORDS");
        if (answer.path("JOBS").asInt(-1) != records.size()) {
            throw new IOException(("bjobs gave no whole list of jobs. " + reply.err()).strip());
        }
        List<Status> jobs = new ArrayList<>();
        for (JsonNode job : records) {
            if (!job.has("JOB_NAME")
                    || text(job, "JOBID").isEmpty()
                    || text(job, "STAT").isEmpty()) {
                throw new IOException("bjobs listed a job without its name, id or state: " + job);
            }
            jobs.add(status(job));
        }
        return jobs;
    }

    private static Status status(JsonNode job) {
        String word = text(job, "STAT");
        String reason = text(job, word.equals("EXIT") ? "EXIT_REASON" : "PEND_REASON");
        State state = switch (word) {
            case "PEND" -> HELD.matcher(reason).find() ? State.HELD : State.QUEUED;
            case "WAIT", "PROV" -> State.QUEUED;
            case "PSUSP" -> State.HELD;
            case "DONE" -> State.EXITED;
            case "EXIT" -> ending(reason, text(job, "EXIT_CODE"));
            case "ZOMBI" -> State.KILLED;
            default -> State.RUNNING;
        };
        Matcher seconds = SECONDS.matcher(text(job, "RUN_TIME"));
        Duration ran = state != State.RUNNING && seconds.matches()
                ? Duration.ofSeconds(Long.parseLong(seconds.group(1)))
                : null;
        Status status = new Status(text(job, "JOB_NAME"), text(job, "JOBID"), state, word, ran);
        return reason.isEmpty() ? status : status.because(state, reason);
    }

    private static State ending(String reason, String code) {
        if (reason.contains("TERM_RUNLIMIT") || reason.contains("run time limit")) {
            return State.OUT_OF_TIME;
        }
        return code.equals("1") && (reason.isEmpty() || reason.contains("TERM_UNKNOWN")) ? State.EXITED : State.KILLED;
    }

    private static String text(JsonNode job, String field) {
        String text = job.path(field).asString("").strip();
        return text.equals("-") ? "" : text;
    }
}
