package io.winnow.optimizer.strategy.async;

import io.winnow.optimizer.acquisition.LogEhvi;
import io.winnow.optimizer.acquisition.LowFidelityEhvi;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.LevelPair;
import io.winnow.optimizer.kriging.Predictor;
import io.winnow.optimizer.model.KrigingBeliever;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.model.PendingModels;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.space.DesignSampler;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The prospects of a study with several objectives. Improvements are hypervolumes, in the objectives' own units. */
final class FrontProspects extends Prospects {
    private @Nullable LogEhvi improvement;
    private @Nullable ScoredPoint bestHigh;

    FrontProspects(OutputModels models, PendingModels pending, DesignSampler sampler) {
        super(models, pending, sampler);
    }

    @Override
    void forgetSearches() {
        super.forgetSearches();
        improvement = null;
        bestHigh = null;
    }

    private LogEhvi improvement() {
        if (improvement == null) {
            improvement = new LogEhvi(1, pending.front());
        }
        return improvement;
    }

    /** The next one. Each run in flight fills a gap of its own, so the next is not worth much less for them. */
    @Override
    ScoredPoint reference() {
        return bestHigh();
    }

    @Override
    ScoredPoint bestHigh() {
        if (bestHigh == null) {
            bestHigh = search.over(high(), pending.feasibility(models.top(), KrigingBeliever::withAllRuns))
                    .maximiseBriefly(improvement());
        }
        return bestHigh;
    }

    private Predictor<List<CoKriging.Point>> high() {
        return Predictor.ofAll(models.objectives().stream().map(this::believed).toList());
    }

    private CoKriging believed(OutputModel objective) {
        return pending.believer(objective.name()).withAllRuns();
    }

    @Override
    ScoredPoint searchLow(int level) {
        return search.over(low(level), feasibility(level)).maximiseBriefly(lowAcquisition(level));
    }

    /** An objective that the level lacks is paired with itself. */
    private Predictor<List<LevelPair>> low(int level) {
        Function<OutputModel, Predictor<LevelPair>> pair = objective -> {
            int own = models.levelOf(objective, level);
            return LevelPair.of(believed(objective), own < 0 ? objective.top() : own);
        };
        return Predictor.together(models.objectives().stream().map(pair).toList());
    }

    private LowFidelityEhvi lowAcquisition(int level) {
        return new LowFidelityEhvi(
                improvement(),
                models.objectives().stream()
                        .map(objective -> models.levelOf(objective, level) >= 0)
                        .toList());
    }

    @Override
    double worth(int level, double[] x) {
        return level == models.top()
                ? improvement().value(high().one().apply(x))
                        + pending.feasibility(level, KrigingBeliever::withAllRuns)
                                .logChance(x)
                : lowAcquisition(level).value(low(level).one().apply(x))
                        + feasibility(level).logChance(x);
    }

    @Override
    double natural(double gain) {
        return OutputTransform.finite(gain);
    }

    @Override
    List<double[]> promising() {
        return bestHigh == null ? List.of() : List.of(bestHigh.x());
    }
}
