package io.winnow.service.fleet;

import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import java.util.Optional;
import java.util.UUID;

/** An attempt with its evaluation, under the evaluation's lock until the transaction ends. */
record LockedAttempt(EvaluationRow evaluation, AttemptRow attempt) {
    static Optional<LockedAttempt> lock(Evaluations evaluations, Attempts attempts, UUID worker, UUID attempt) {
        return evaluations
                .lockOfAttempt(worker, attempt)
                .flatMap(evaluation -> attempts.findById(attempt).map(row -> new LockedAttempt(evaluation, row)));
    }
}
