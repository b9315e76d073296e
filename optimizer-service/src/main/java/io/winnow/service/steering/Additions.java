package io.winnow.service.steering;

import static java.util.Objects.requireNonNullElse;

import io.winnow.imports.RunKey;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.study.ObservationReader;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Histories;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.QueueChanged;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.JsonNode;

/** Adds people's own designs and known results to a study: all of a request, or none. */
@Component
class Additions {

    private final Studies studies;
    private final Evaluations evaluations;
    private final BudgetGuard budget;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;
    private final Histories histories;

    Additions(
            Studies studies,
            Evaluations evaluations,
            BudgetGuard budget,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity,
            Histories histories) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.budget = budget;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
        this.histories = histories;
    }

    /** A design that the study has already is answered with its evaluation, so a request can be repeated. At a noisy fidelity a design may have many results, and only one that is the same or is awaited counts as a repeat. */
    @Transactional
    List<EvaluationInfo> add(UUID id, JsonNode body) {
        StudyRow study = studies.revise(id);
        StudyDefinition definition = study.definition();
        List<Observation> given = ObservationReader.observations(definition, body);
        Map<RunKey, EvaluationRow> designs = standing(id, definition, given);
        int stored = evaluations.total(id);
        int number = stored;
        int toRun = 0;
        List<EvaluationInfo> answer = new ArrayList<>();
        for (Observation observation : given) {
            RunKey design = key(definition, observation);
            EvaluationRow row = designs.get(design);
            if (row == null || (!observation.known() && row.state() == EvaluationState.FAILED)) {
                row = evaluations.save(EvaluationRow.of(study, definition, ++number, observation, clock.instant()));
                if (stands(row)) {
                    designs.put(design, row);
                }
                toRun += observation.known() ? 0 : 1;
            } else if (observation.known()) {
                requireAgreement(row.view(), observation, body.isArray() ? "[" + answer.size() + "]." : "");
            }
            answer.add(row.info());
        }
        if (toRun > 0) {
            budget.admit(study);
        }
        if (number > stored) {
            histories.requireRoom(definition, number);
            log(study, stored + 1, number, toRun);
        }
        events.publishEvent(new PlanWanted(id, true));
        events.publishEvent(new QueueChanged());
        return answer;
    }

    private static RunKey key(StudyDefinition study, Observation given) {
        return RunKey.of(study, given.fidelity(), given.variables(), given.outputs());
    }

    /** For each of these that the study has already, the latest evaluation that stands for it. */
    private Map<RunKey, EvaluationRow> standing(UUID id, StudyDefinition study, List<Observation> given) {
        Set<RunKey> wanted = given.stream().map(one -> key(study, one)).collect(Collectors.toSet());
        Map<Integer, RunKey> found = new HashMap<>();
        for (Evaluation run : histories.all(id)) {
            RunKey key = RunKey.of(study, run.fidelity(), run.variables(), run.outputs());
            if (wanted.contains(key)) {
                found.put(run.evaluation(), key);
            }
        }
        return evaluations.numbered(id, found.keySet().toArray(Integer[]::new)).stream()
                .filter(Additions::stands)
                .collect(Collectors.toMap(
                        row -> found.get(row.number()), row -> row, (earlier, later) -> later, HashMap::new));
    }

    private void log(StudyRow study, int first, int last, int toRun) {
        int known = last - first + 1 - toRun;
        List<String> details = new ArrayList<>();
        if (last > first) {
            details.add("evaluations " + first + " to " + last);
        }
        if (toRun > 0) {
            details.add("designs to run: " + toRun);
        }
        if (known > 0) {
            details.add("known results: " + known);
        }
        activity.record(study, "observe", last == first ? first : null, details, null);
    }

    /** Whether it has a result, or will have one. */
    private static boolean stands(EvaluationRow row) {
        return !row.excluded()
                && row.state() != EvaluationState.CANCELLED
                && row.state() != EvaluationState.ABANDONED
                && (row.state() != EvaluationState.FAILED || !row.started());
    }

    static void requireAgreement(Evaluation stored, Observation result, String place) {
        String evaluation = "evaluation " + stored.evaluation();
        if (stored.state().pending()) {
            throw Refused.conflict(place + "variables: this design is " + evaluation
                    + ", which awaits its result. Post the result there, or cancel it first.");
        }
        Map<String, Double> outputs = result.outputs();
        if ((outputs == null) != (stored.state() == EvaluationState.FAILED)) {
            throw Refused.conflict(place + (outputs == null ? "failure" : "outputs") + ": contradicts " + evaluation
                    + ", which " + Words.of(stored.state()) + ".");
        }
        requireNonNullElse(outputs, Map.<String, Double>of()).forEach((name, value) -> {
            Double before = stored.outputs().get(name);
            if (before == null || before.doubleValue() != value) {
                throw Refused.conflict(place + "outputs." + name + ": " + value + " contradicts " + evaluation
                        + ", which has " + requireNonNullElse(before, "none") + ". To correct that, PUT its result.");
            }
        });
        result.gradients().forEach((name, slopes) -> {
            if (!stored.gradients().getOrDefault(name, Map.of()).entrySet().containsAll(slopes.entrySet())) {
                throw Refused.conflict(place + "gradients." + name + ": is not what " + evaluation
                        + " has. To correct or add a gradient, PUT its result.");
            }
        });
    }
}
