package io.winnow.service.study;

import static java.util.Objects.requireNonNull;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Feasibility;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.BestRun;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/** Finds a study's best design, or while none is feasible the nearest. */
@Component
class BestDesigns {
    private static final int STUDIES_KEPT = 1000;

    /** @param estimates as {@link BestRun#estimates} */
    record BestOrNearest(
            StudySummary.@Nullable Best best, StudySummary.@Nullable Nearest nearest, Map<Integer, Double> estimates) {
        static final BestOrNearest NONE = new BestOrNearest(null, null, Map.of());
    }

    /** @param results their version */
    private record Chosen(long results, BestOrNearest found) {}

    private final ConcurrentLruCache<UUID, AtomicReference<Chosen>> chosen =
            new ConcurrentLruCache<>(STUDIES_KEPT, id -> new AtomicReference<>(new Chosen(0, BestOrNearest.NONE)));
    private final Evaluations evaluations;
    private final Histories histories;

    BestDesigns(Evaluations evaluations, Histories histories) {
        this.evaluations = evaluations;
        this.histories = histories;
    }

    BestOrNearest of(StudyRow stored, StudyDefinition study) {
        EvaluationRow row =
                evaluations.best(stored.id(), study.highest().name()).orElse(null);
        if (row == null) {
            return BestOrNearest.NONE;
        }
        Evaluation run = row.view();
        if (!row.feasible()) {
            List<String> broken = new Feasibility(study).broken(run.variables(), run.outputs());
            return new BestOrNearest(
                    null, new StudySummary.Nearest(run.evaluation(), run.variables(), run.outputs(), broken), Map.of());
        }
        return study.highest().noisy() ? byModel(stored, study) : best(new BestRun(run, null, Map.of()));
    }

    /** It takes a fit, so it is kept until another result comes, and those who ask meanwhile wait for the same fit. */
    private BestOrNearest byModel(StudyRow stored, StudyDefinition study) {
        UUID id = stored.id();
        long results = evaluations.resultsVersion(stored);
        AtomicReference<Chosen> slot = chosen.get(id);
        synchronized (slot) {
            if (requireNonNull(slot.get()).results() < results) {
                slot.set(new Chosen(
                        results,
                        histories
                                .with(stored, history -> BestRun.of(study, history))
                                .map(best -> new BestRun(
                                        evaluations
                                                .require(id, best.run().evaluation())
                                                .view(),
                                        best.estimate(),
                                        best.estimates()))
                                .map(BestDesigns::best)
                                .orElse(BestOrNearest.NONE)));
            }
            return requireNonNull(slot.get()).found();
        }
    }

    private static BestOrNearest best(BestRun best) {
        Evaluation run = best.run();
        return new BestOrNearest(
                new StudySummary.Best(run.evaluation(), run.variables(), run.outputs(), best.estimate()),
                null,
                best.estimates());
    }
}
