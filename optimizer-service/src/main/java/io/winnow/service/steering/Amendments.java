package io.winnow.service.steering;

import static java.util.Objects.requireNonNull;

import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.amendment.StudyDiff;
import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudyState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.DakotaCopies;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.template.Template;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import io.winnow.service.access.Caller;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.FileStore;
import io.winnow.service.study.Histories;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Revisions;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Gives a study its next revision: all of the change, or none. */
@Component
class Amendments {
    private final Studies studies;
    private final Evaluations evaluations;
    private final Revisions revisions;
    private final FileStore store;
    private final SolverChanges solvers;
    private final Reopening reopening;
    private final BudgetGuard budget;
    private final ActivityLog activity;
    private final TransactionTemplate transaction;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final EntityManager entities;

    record Account(List<String> changes, List<String> effects) {}

    Amendments(
            Studies studies,
            Evaluations evaluations,
            Revisions revisions,
            FileStore store,
            SolverChanges solvers,
            Reopening reopening,
            BudgetGuard budget,
            ActivityLog activity,
            TransactionTemplate transaction,
            ApplicationEventPublisher events,
            InstantSource clock,
            EntityManager entities) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.revisions = revisions;
        this.store = store;
        this.solvers = solvers;
        this.reopening = reopening;
        this.budget = budget;
        this.activity = activity;
        this.transaction = transaction;
        this.events = events;
        this.clock = clock;
        this.entities = entities;
    }

    /** A dry run does it all and takes it back, so it is refused whenever the amendment itself would be. */
    Account amend(UUID id, AmendmentRequest request) {
        return requireNonNull(transaction.execute(status -> {
            Account account = amend(studies.revise(id), request);
            if (request.dryRun()) {
                status.setRollbackOnly();
            }
            return account;
        }));
    }

    private Account amend(StudyRow study, AmendmentRequest request) {
        Revisions.Revision old = revisions.get(study.id(), study.revision());
        StudyDefinition before = old.definition();
        StudyDefinition after = request.edit().apply(before);
        Caller.current().requirePool(after.pool());
        List<StudyFile> files = request.filesOver(old.files());
        List<String> differing = StudyDiff.paths(old.files(), files);
        // What has changed in the study file is told key by key, and a new comment in it is no change.
        List<String> paths = new ArrayList<>(differing);
        files.stream()
                .filter(file -> request.whole() && file.sha256().equals(request.studyFile()))
                .forEach(file -> paths.remove(file.path()));
        List<String> changes = new ArrayList<>(StudyDiff.of(before, after));
        if (!paths.isEmpty()) {
            changes.add("files: " + Words.list(paths));
        }
        // The study's version has risen, which voids any plan that was being made.
        events.publishEvent(new PlanWanted(study.id(), true));
        events.publishEvent(new QueueChanged());
        if (changes.isEmpty()) {
            return new Account(List.of(), List.of());
        }
        boolean beyondStop =
                !paths.isEmpty() || !before.with(after.name(), after.stop()).equals(after);
        if (study.state() == StudyState.CANCELLED
                && (beyondStop || !after.stop().equals(before.stop()))) {
            throw StudyChanges.wrongState(study, beyondStop ? "amended" : "given another stop");
        }
        if (beyondStop) {
            checkFiles(after, files);
        }
        boolean hadEnded = study.state().ended();
        Set<String> changedSolvers = solvers.between(old, after, files, request.studyFile());
        study.redefine(after);
        if (!after.pool().equals(before.pool())) {
            activity.followToPool(study);
        }
        revisions.add(study, differing.isEmpty() ? null : files, changedSolvers, request.earlierRuns());
        RunsSoFar runs = new RunsSoFar(study, before, changedSolvers, request, clock.instant());
        amendRuns(study, beyondStop, runs);
        if (beyondStop) {
            study.edited();
        }
        if (!after.variables().equals(before.variables())
                || !after.constraints().equals(before.constraints())
                || (after.multiObjective() && !after.objectives().equals(before.objectives()))
                || changedSolvers.contains(after.highest().name())) {
            study.searchAfresh(evaluations.total(study.id()));
        }
        followStops(study, before, beyondStop, runs.queued());
        List<String> effects = Stream.of(
                        solverNote(changedSolvers, request.earlierRuns()), runs.effects(), stateNote(study, hadEnded))
                .flatMap(List::stream)
                .toList();
        activity.record(
                study,
                "amend",
                Stream.concat(changes.stream(), effects.stream()).toList());
        return new Account(changes, effects);
    }

    /** A stretch at a time, since the rows of a long history would not fit in memory together. */
    private void amendRuns(StudyRow study, boolean results, RunsSoFar runs) {
        int total = evaluations.total(study.id());
        for (int before = 0; before < total; before += Histories.STRETCH) {
            List<EvaluationRow> rows =
                    evaluations.lockStretch(study.id(), before + 1, before + Histories.STRETCH, results);
            rows.forEach(runs::amend);
            entities.flush();
            rows.forEach(entities::detach);
        }
    }

    private void checkFiles(StudyDefinition study, List<StudyFile> files) {
        Map<String, String> hashes = files.stream().collect(Collectors.toMap(StudyFile::path, StudyFile::sha256));
        List<String> paths = files.stream().map(StudyFile::path).toList();
        DakotaCopies.check(study, paths);
        try {
            TemplateCheck.run(study, paths, path -> store.open(requireNonNull(hashes.get(path)), Template.MAX_BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new stop reopens a study that met the old one. If the new one is met too, the planner ends it again. */
    private void followStops(StudyRow study, StudyDefinition before, boolean beyondStop, boolean queued) {
        StudyDefinition after = study.definition();
        boolean newStop = !after.stop().equals(before.stop());
        if (queued && study.overdue(clock.instant())) {
            throw Refused.conflict("The study's time is up, so its failures cannot run again. Raise stop.time too.");
        }
        if (newStop && study.state().ended() && !study.resumable() && !study.overdue(clock.instant())) {
            reopening.carryOn(study, List.of());
        } else if (beyondStop) {
            reopening.reconsider(study);
        }
        if (newStop || !costs(after).equals(costs(before))) {
            budget.check(study);
        }
    }

    private static List<Double> costs(StudyDefinition study) {
        return study.fidelities().stream().map(Fidelity::cost).toList();
    }

    private static List<String> solverNote(Set<String> changed, EarlierRuns choice) {
        if (changed.isEmpty()) {
            return choice == EarlierRuns.KEEP
                    ? List.of()
                    : List.of("No solver has changed, so '" + Words.of(choice) + "' applies to no run.");
        }
        return List.of(AmendmentResult.SOLVER_CHANGED + String.join(" and ", changed)
                + ". The choice for its earlier runs is '" + Words.of(choice) + "'.");
    }

    private static List<String> stateNote(StudyRow study, boolean hadEnded) {
        StopReason reason = study.stopReason();
        if (!study.state().ended()) {
            return hadEnded ? List.of("The study carries on.") : List.of();
        }
        if (reason == null || reason == StopReason.FAILURES) {
            return study.state() == StudyState.FAILED
                    ? List.of("The study stays failed until it is resumed.")
                    : List.of();
        }
        return List.of("The study stays ended, as it still meets the stop '"
                + Json.MAPPER.valueToTree(reason).asString() + "'.");
    }
}
