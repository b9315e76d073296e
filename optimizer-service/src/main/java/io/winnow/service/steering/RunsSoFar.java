package io.winnow.service.steering;

import io.winnow.model.amendment.EarlierDesigns;
import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.amendment.Reassessment;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.AmendmentRules;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.StudyRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Brings a study's stored runs under its next revision, and keeps count of what that does to them. */
final class RunsSoFar {
    private final StudyRow study;
    private final StudyDefinition before;
    private final StudyDefinition after;
    private final Set<String> changedSolvers;
    private final EarlierRuns choice;
    private final EarlierDesigns designs;
    private final Instant now;
    private final Feasibility feasibility;
    private final Ranking ranking;
    private final Reassessment reassessment;
    private final boolean newSlopes;

    /** The numbers of the evaluations that each sentence is about. */
    private final Map<String, List<String>> effects = new LinkedHashMap<>();

    private boolean queued;

    /** @param study already under its next revision */
    RunsSoFar(
            StudyRow study, StudyDefinition before, Set<String> changedSolvers, AmendmentRequest request, Instant now) {
        this.study = study;
        this.before = before;
        this.changedSolvers = changedSolvers;
        this.now = now;
        after = study.definition();
        choice = request.earlierRuns();
        designs = new EarlierDesigns(before, after, request.earlierValues());
        feasibility = new Feasibility(after);
        ranking = new Ranking(after);
        reassessment = new Reassessment(after);
        newSlopes = !before.continuousVariables().containsAll(after.continuousVariables());
    }

    /** @throws InvalidStudyException if the run would come to mean something else */
    void amend(EvaluationRow row) {
        if (after.fidelities().stream().noneMatch(fidelity -> fidelity.name().equals(row.fidelity()))) {
            throw new InvalidStudyException(
                    "fidelities", "'" + row.fidelity() + "' cannot be removed or renamed, as it has runs");
        }
        Evaluation run = row.view();
        Map<String, Object> design = designs.of(run.variables());
        if (!List.copyOf(design.entrySet()).equals(List.copyOf(run.variables().entrySet()))) {
            row.restate(design);
        }
        boolean allowed = feasibility.barriers(design).isEmpty();
        EarlierRuns fate = changedSolvers.contains(row.fidelity()) ? choice : EarlierRuns.KEEP;
        if (run.state() != EvaluationState.SUCCEEDED) {
            row.route(after);
        }
        switch (run.state()) {
            case SUCCEEDED -> amendResult(row, row.view(), fate, allowed);
            case FAILED, ABANDONED -> amendFailure(row, run, fate, allowed);
            case RUNNING -> note(row, "Under way, and finishing under the revision with which they began");
            case QUEUED, CANCELLED -> amendUnstarted(row, run, allowed);
        }
    }

    private void amendResult(EvaluationRow row, Evaluation run, EarlierRuns fate, boolean allowed) {
        Reassessment.Verdict verdict = reassessment.of(run.fidelity(), run.variables(), run.outputs());
        if (fate == EarlierRuns.EXCLUDE) {
            exclude(row);
        } else if (!row.excluded()) {
            requireSameMeaning(run, verdict);
            if (verdict.objection() != null) {
                note(row, "Excluded, as they break an accept rule or give a sentinel");
            } else if (!allowed) {
                note(
                        row,
                        "Outside the ranges or the constraints on inputs, so they teach the model but cannot be the best");
            } else if (changedSolvers.contains(run.fidelity())) {
                note(row, "Results of an earlier solver that are kept");
            }
        }
        if (!row.excluded()) {
            noteGradients(row, run);
        }
        row.reassess(verdict, ranking, now);
        row.keep(reassessment.gradients(run.fidelity(), run.variables(), verdict, row.gradients()));
    }

    private void noteGradients(EvaluationRow row, Evaluation run) {
        boolean declared = !after.fidelity(run.fidelity()).gradients().isEmpty();
        boolean wasDeclared = !before.fidelity(run.fidelity()).gradients().isEmpty();
        if (run.gradients().isEmpty()) {
            if (declared && !wasDeclared) {
                note(row, "Counting by their values alone, as they were made without gradients");
            }
        } else if (wasDeclared && !declared) {
            note(row, "Keeping their gradients, though their fidelity gives no more");
        } else if (newSlopes) {
            note(row, "Keeping their gradients, which have no slopes along the new variables");
        }
    }

    private void requireSameMeaning(Evaluation run, Reassessment.Verdict verdict) {
        String remedy =
                "; exclude the runs that were made without it, or change the solver and set earlierRuns to exclude";
        if (verdict.lacking() != null && verdict.rejected() == null) {
            throw new InvalidStudyException(
                    before.fidelity(run.fidelity()).gives(verdict.lacking()) ? "constraints" : "fidelities",
                    "'" + verdict.lacking() + "' is not among the outputs of evaluation " + run.evaluation() + remedy);
        }
        for (String name :
                AmendmentRules.redefinedOutputs(before.fidelity(run.fidelity()), after.fidelity(run.fidelity()))) {
            throw new InvalidStudyException(
                    "outputs",
                    "'" + name
                            + "' cannot get another expression, as its stored values come from the old one; give it another name, or set earlierRuns to exclude");
        }
    }

    private void amendFailure(EvaluationRow row, Evaluation run, EarlierRuns fate, boolean allowed) {
        if (row.excluded()) {
            return;
        }
        if (fate == EarlierRuns.RETRY_FAILED && allowed && run.origin() != Evaluation.Origin.KNOWN) {
            row.requeue(study, now);
            queued = true;
            note(row, "Failures that are run again");
        } else if (fate != EarlierRuns.KEEP) {
            exclude(row);
        } else if (changedSolvers.contains(run.fidelity())) {
            note(row, "Failures of an earlier solver that are kept, so the search stays away from them");
        }
    }

    /** One that the study's end cancelled may come back, so it is treated as a queued one is. */
    private void amendUnstarted(EvaluationRow row, Evaluation run, boolean allowed) {
        boolean waits = run.state() == EvaluationState.QUEUED;
        if (!allowed && (waits || run.failure() == null)) {
            row.cancel("not allowed by revision " + study.revision(), now);
            note(row, "Cancelled, as their designs are no longer allowed");
        } else if (waits) {
            row.runUnder(study.revision());
        }
    }

    private void exclude(EvaluationRow row) {
        if (!row.excluded()) {
            row.exclude(true, now);
            note(row, "Excluded, as their solver has changed");
        }
    }

    private void note(EvaluationRow row, String effect) {
        effects.computeIfAbsent(effect, key -> new ArrayList<>()).add(Integer.toString(row.number()));
    }

    /** Whether any failure was queued again. */
    boolean queued() {
        return queued;
    }

    List<String> effects() {
        return effects.entrySet().stream()
                .map(effect -> effect.getKey() + (effect.getValue().size() == 1 ? ": evaluation " : ": evaluations ")
                        + Words.list(effect.getValue()) + ".")
                .toList();
    }
}
