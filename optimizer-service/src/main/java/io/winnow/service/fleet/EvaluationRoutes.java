package io.winnow.service.fleet;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Studies;
import io.winnow.service.web.Downloads;
import io.winnow.service.workers.Workers;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** One evaluation, with what its attempts have left. */
@RestController
@RequestMapping("/api/v1/studies/{id}/evaluations/{number}")
class EvaluationRoutes {
    private final Studies studies;
    private final Evaluations evaluations;
    private final Attempts attempts;
    private final Workers workers;
    private final LiveLogs logs;
    private final KeptFiles kept;

    EvaluationRoutes(
            Studies studies,
            Evaluations evaluations,
            Attempts attempts,
            Workers workers,
            LiveLogs logs,
            KeptFiles kept) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.workers = workers;
        this.logs = logs;
        this.kept = kept;
    }

    @GetMapping
    EvaluationDetail evaluation(@PathVariable UUID id, @PathVariable int number) {
        EvaluationRow evaluation = evaluations.require(studies.visible(id).id(), number);
        logs.watch(evaluation);
        return new EvaluationDetail(
                evaluation.info(),
                attempts.findByEvaluationIdOrderByStartedAt(evaluation.id()).stream()
                        .map(attempt ->
                                attempt.view(workers.require(attempt.workerId()).name(), kept.of(attempt.id())))
                        .toList());
    }

    @GetMapping("/log")
    void log(@PathVariable UUID id, @PathVariable int number, HttpServletResponse response) throws IOException {
        List<EvaluationDetail.Attempt> all = evaluation(id, number).attempts();
        String log =
                all.isEmpty() ? "" : requireNonNullElse(all.get(all.size() - 1).log(), "");
        Downloads.send(response, "evaluation-" + number + ".log", MediaType.TEXT_PLAIN_VALUE, log);
    }

    @GetMapping("/files/{*path}")
    void file(
            @PathVariable UUID id,
            @PathVariable int number,
            @PathVariable String path,
            @RequestParam(required = false) @Nullable UUID attempt,
            HttpServletResponse response)
            throws IOException {
        kept.send(
                evaluations.require(studies.visible(id).id(), number), attempt, path.replaceFirst("^/", ""), response);
    }
}
