package io.winnow.optimizer.kriging;

import java.util.List;
import java.util.stream.IntStream;

/** The predictions of a lower level and the highest at one point. */
public record LevelPair(CoKriging.Point low, CoKriging.Point high) {
    public static LevelPair at(CoKriging model, int level, double[] x) {
        return new LevelPair(model.predict(x, level), model.predict(x));
    }

    public static Predictor<LevelPair> of(CoKriging model, int level) {
        return new Predictor<>(x -> at(model, level, x), points -> {
            List<CoKriging.Point> low = model.predict(points, level);
            List<CoKriging.Point> high = model.predict(points);
            return IntStream.range(0, points.size())
                    .mapToObj(i -> new LevelPair(low.get(i), high.get(i)))
                    .toList();
        });
    }

    /** Of the highest level's variance, that a run at the lower one would remove. */
    public double varianceRemoved() {
        double covariance = low.covariance(high);
        return Math.min(1, covariance / low.runVariance() * covariance / high.variance());
    }
}
