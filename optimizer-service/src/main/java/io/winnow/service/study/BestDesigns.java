package io.winnow.service.study;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.BestRun;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds a study's best design and any front, or while none is feasible the nearest. */
@Component
class BestDesigns {

    /**
     * @param estimates as {@link BestRun#estimates}
     * @param front null with one objective
     */
    record BestOrNearest(
            StudySummary.@Nullable Best best,
            StudySummary.@Nullable Nearest nearest,
            Map<Integer, Double> estimates,
            Fronts.@Nullable Front front) {
        static final BestOrNearest NONE = new BestOrNearest(null, null, Map.of(), null);
    }

    private final ResultsCache<BestOrNearest> chosen = new ResultsCache<>();
    private final Evaluations evaluations;
    private final Histories histories;
    private final Fronts fronts;

    BestDesigns(Evaluations evaluations, Histories histories, Fronts fronts) {
        this.evaluations = evaluations;
        this.histories = histories;
        this.fronts = fronts;
    }

    BestOrNearest of(StudyRow stored, StudyDefinition study) {
        Fronts.Front front = study.multiObjective() ? fronts.of(stored, study) : null;
        if (front != null && !front.members().isEmpty()) {
            return new BestOrNearest(front.members().get(0), null, Map.of(), front);
        }
        EvaluationRow row =
                evaluations.best(stored.id(), study.highest().name()).orElse(null);
        if (row != null && !row.feasible()) {
            Evaluation run = row.view();
            List<String> broken = new Feasibility(study).broken(run.variables(), run.outputs());
            return new BestOrNearest(
                    null,
                    new StudySummary.Nearest(run.evaluation(), run.variables(), run.outputs(), broken),
                    Map.of(),
                    front);
        }
        if (row == null || front != null) {
            return new BestOrNearest(null, null, Map.of(), front);
        }
        return study.highest().noisy() ? byModel(stored, study) : best(new BestRun(row.view(), null, Map.of()));
    }

    /** It takes a fit, so it is kept until another result comes. */
    private BestOrNearest byModel(StudyRow stored, StudyDefinition study) {
        UUID id = stored.id();
        return chosen.get(
                id,
                evaluations.resultsVersion(stored),
                () -> histories
                        .with(stored, history -> BestRun.of(study, history))
                        .map(best -> new BestRun(
                                evaluations.require(id, best.run().evaluation()).view(),
                                best.estimate(),
                                best.estimates()))
                        .map(BestDesigns::best)
                        .orElse(BestOrNearest.NONE));
    }

    private static BestOrNearest best(BestRun best) {
        Evaluation run = best.run();
        return new BestOrNearest(
                new StudySummary.Best(run.evaluation(), run.variables(), run.outputs(), best.estimate()),
                null,
                best.estimates(),
                null);
    }
}
