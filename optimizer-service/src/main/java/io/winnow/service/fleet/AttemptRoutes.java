package io.winnow.service.fleet;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.web.Refused;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AttemptRoutes {
    private final Evaluations evaluations;
    private final Attempts attempts;
    private final Workers workers;

    AttemptRoutes(Evaluations evaluations, Attempts attempts, Workers workers) {
        this.evaluations = evaluations;
        this.attempts = attempts;
        this.workers = workers;
    }

    @GetMapping("/api/v1/studies/{id}/evaluations/{number}")
    EvaluationDetail evaluation(@PathVariable UUID id, @PathVariable int number) {
        EvaluationRow evaluation = evaluations
                .findByStudyIdAndNumber(id, number)
                .orElseThrow(() -> Refused.notFound("evaluation " + number + " of study " + id));
        return new EvaluationDetail(
                evaluation.view(),
                attempts.findByEvaluationIdOrderByStartedAt(evaluation.id()).stream()
                        .map(attempt ->
                                attempt.view(workers.require(attempt.workerId()).name()))
                        .toList());
    }
}
