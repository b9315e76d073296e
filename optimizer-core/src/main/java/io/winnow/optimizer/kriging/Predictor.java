package io.winnow.optimizer.kriging;

import java.util.List;
import java.util.function.Function;

/**
 * What an acquisition needs from a model, at one point or at many. Several threads may ask at once.
 *
 * @param <P> what it gives at a point
 */
public record Predictor<P>(Function<double[], P> one, Function<List<double[]>, List<? extends P>> many) {
    public static Predictor<Prediction> of(Surrogate model) {
        return new Predictor<>(model::predict, model::predict);
    }

    public static <P> Predictor<P> oneByOne(Function<double[], P> one) {
        return new Predictor<>(one, points -> points.stream().map(one).toList());
    }
}
