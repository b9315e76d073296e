package io.winnow.optimizer.strategy.async;

import io.winnow.optimizer.acquisition.AcquisitionOptimizer;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.acquisition.LowFidelityEi;
import io.winnow.optimizer.acquisition.PredictedGain;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.FeasibilityWeight;
import io.winnow.optimizer.model.KrigingBeliever;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.model.PendingModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.space.DesignSampler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The prospects of a study with one objective. Improvements are in its models' standardised units. */
final class OptimumProspects extends Prospects {
    /** The design with the best prediction, and that prediction. */
    private final ScoredPoint predictedOptimum;

    private final ScoredPoint reference;
    private @Nullable AcquisitionOptimizer<Prediction> highSearch;

    OptimumProspects(OutputModels models, PendingModels pending, DesignSampler sampler) {
        super(models, pending, sampler);
        CoKriging model = pending.objective().withLowRuns();
        FeasibilityWeight feasibility = feasibility(models.top());
        AcquisitionOptimizer<Prediction> optimizer = search.over(Predictor.of(model), feasibility);
        double incumbent = pending.incumbent();
        double[] best = optimizer.maximise(new PredictedGain(incumbent), 2).x();
        predictedOptimum = new ScoredPoint(
                best, feasibility.likelyFeasible(best) ? Math.min(model.mean(best), incumbent) : incumbent);
        reference = optimizer.maximiseBriefly(new LogGeneralizedEi(1, predictedOptimum.value()));
        highSearch = pending.at(models.top()).isEmpty() ? optimizer : null;
    }

    /** The best that could start now, were no other pending, by its improvement on the best prediction. */
    @Override
    ScoredPoint reference() {
        return reference;
    }

    @Override
    void forgetSearches() {
        super.forgetSearches();
        highSearch = null;
    }

    @Override
    ScoredPoint bestHigh() {
        if (highSearch == null) {
            highSearch = search.over(
                    Predictor.of(pending.objective().withAllRuns()),
                    pending.feasibility(models.top(), KrigingBeliever::withAllRuns));
        }
        return highSearch.maximiseBriefly(new LogGeneralizedEi(1, pending.incumbent()));
    }

    @Override
    ScoredPoint searchLow(int level) {
        return search.over(LevelPair.of(pending.objective().withLowRuns(), own(level)), feasibility(level))
                .maximiseBriefly(lowAcquisition());
    }

    private int own(int level) {
        return models.levelOf(models.objective(), level);
    }

    private LowFidelityEi lowAcquisition() {
        return new LowFidelityEi(predictedOptimum.value());
    }

    @Override
    double worth(int level, double[] x) {
        if (level == models.top()) {
            return new LogGeneralizedEi(1, pending.incumbent())
                            .value(pending.objective().withAllRuns().predict(x))
                    + pending.feasibility(level, KrigingBeliever::withAllRuns).logChance(x);
        }
        return own(level) < 0
                ? Double.NEGATIVE_INFINITY
                : lowAcquisition().value(LevelPair.at(pending.objective().withLowRuns(), own(level), x))
                        + feasibility(level).logChance(x);
    }

    /** What the best prediction and the reference EI promise together, in the objective's own units. */
    double promise() {
        return natural(Math.max(0, pending.incumbent() - predictedOptimum.value()) + Math.exp(reference.value()));
    }

    @Override
    double natural(double gain) {
        double half = gain / 2;
        return OutputTransform.finite(
                2 * models.high().restore(pending.incumbent() - half, half).deviation());
    }

    @Override
    List<double[]> promising() {
        return List.of(predictedOptimum.x(), reference.x());
    }
}
