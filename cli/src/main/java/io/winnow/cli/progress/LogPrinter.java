package io.winnow.cli.progress;

import static java.util.Objects.requireNonNullElse;

import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.Commands;
import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.text.Causes;
import io.winnow.model.work.LogTail;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Prints a solver's log as it grows, each part once. */
public final class LogPrinter {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** A worker learns at its next heartbeat that a log is wanted, so what is stored before then may be old. */
    private static final int POLLS_FOR_NEWS = 7;

    private final PrintStream out;
    private final Map<UUID, Long> printed = new HashMap<>();

    public LogPrinter(PrintStream out) {
        this.out = out;
    }

    /** Returns the evaluation as it last stood. */
    public EvaluationDetail print(StudyApi api, UUID study, int number, boolean follow)
            throws IOException, InterruptedException {
        EvaluationDetail detail = api.evaluation(study, number);
        for (int polls = 0; ; polls++) {
            boolean news = show(detail);
            Evaluation run = detail.evaluation().evaluation();
            boolean awaited = run.state() == EvaluationState.RUNNING && polls < POLLS_FOR_NEWS && (polls == 0 || !news);
            if (!run.state().pending() || !(follow || awaited)) {
                Commands.say(SummaryText.of(run));
                return detail;
            }
            Thread.sleep(POLL.toMillis());
            try {
                detail = api.evaluation(study, number);
            } catch (IOException e) {
                Commands.say(Causes.of(e) + ". Trying again.");
            }
        }
    }

    private boolean show(EvaluationDetail detail) {
        boolean news = false;
        for (EvaluationDetail.Attempt attempt : detail.attempts()) {
            LogTail tail = new LogTail(requireNonNullElse(attempt.log(), ""), attempt.logEnd());
            Long before = printed.put(attempt.id(), tail.end());
            if (before == null) {
                Commands.say("On " + attempt.worker() + " since " + attempt.started() + ":");
            }
            long from = requireNonNullElse(before, 0L);
            if (tail.start() > from) {
                Commands.say("[" + (tail.start() - from) + " bytes are only in winnow.log, in the run's folder]");
            }
            out.print(tail.from(from));
            out.flush();
            news |= tail.end() > from;
        }
        return news;
    }
}
