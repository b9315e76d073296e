package io.winnow.optimizer.analysis;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Frame;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.LevelFitter;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.model.OutputModel;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An output's predictions for people, whose deviations own up to what the fit cannot know. The model's variance takes its
 * hyperparameters as certain, and a few runs may mislead those altogether. So it is widened, and mixed with a second opinion: a
 * model of the highest level's runs alone, which is not fitted at all. That opinion's weight falls with the square of the runs.
 */
final class Forecast {
    private static final Tuning.Doubts TUNED = Tuning.DEFAULT.doubts();

    private final OutputModel model;
    private final double weight;
    private final @Nullable CoKriging unfitted;

    Forecast(OutputModel model, DesignSpace space) {
        this.model = model;
        Samples high = model.kriging().samples(model.top());
        weight = Math.min(0.5, Math.pow(TUNED.fewRuns() / high.size(), 2));
        unfitted = high.size() > TUNED.manyRuns()
                ? null
                : new LevelFitter(Kernel.MATERN, null, Frame.of(space.spans())).unfitted(high.withoutGradients());
    }

    /** In the output's own units and sign. */
    List<Estimate> at(int level, List<double[]> points) {
        List<CoKriging.Point> fitted = model.kriging().predict(points, level);
        return IntStream.range(0, points.size())
                .mapToObj(i -> {
                    double mean = fitted.get(i).mean();
                    double variance = TUNED.widening() * fitted.get(i).variance();
                    if (unfitted != null && level == model.top()) {
                        Prediction other = unfitted.predict(points.get(i));
                        variance += weight * (other.variance() + Math.pow(other.mean() - mean, 2));
                    }
                    return restore(model.levels().get(level), mean, Math.sqrt(variance));
                })
                .toList();
    }

    /** A warped output's interval is lopsided. Two deviations reach its farther end. */
    private static Estimate restore(Observations level, double mean, double deviation) {
        Estimate median = level.restore(mean, deviation);
        return level.transform().scale() == 0
                ? median
                : new Estimate(
                        median.mean(),
                        Math.max(
                                level.restore(mean + deviation, deviation).deviation(),
                                level.restore(mean - deviation, deviation).deviation()));
    }
}
