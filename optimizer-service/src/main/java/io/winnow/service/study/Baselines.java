package io.winnow.service.study;

import io.winnow.model.api.StudySummary;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.StudyDefinition;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Finds the result of a study's baseline at the highest fidelity, whoever ran it. */
@Component
class Baselines {

    private final ResultsCache<Optional<StudySummary.Best>> found = new ResultsCache<>();
    private final Evaluations evaluations;
    private final Histories histories;

    Baselines(Evaluations evaluations, Histories histories) {
        this.evaluations = evaluations;
        this.histories = histories;
    }

    Optional<StudySummary.Best> of(StudyRow stored, StudyDefinition study) {
        Map<String, Object> design = study.baseline();
        if (design == null) {
            return Optional.empty();
        }
        String highest = study.highest().name();
        return found.get(
                stored.id(),
                evaluations.resultsVersion(stored, highest),
                () -> histories
                        .results(stored.id(), highest, name -> true)
                        .filter(run -> run.variables().equals(design))
                        .findFirst()
                        .map(run -> new StudySummary.Best(
                                run.evaluation(),
                                run.variables(),
                                run.outputs(),
                                null,
                                Map.of(),
                                new Feasibility(study).broken(run.variables(), run.outputs()))));
    }
}
