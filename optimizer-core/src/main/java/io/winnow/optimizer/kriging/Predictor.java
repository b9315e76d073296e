package io.winnow.optimizer.kriging;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What an acquisition needs from a model, at one point or at many. Several threads may ask at once.
 *
 * @param <P> what it gives at a point
 */
public record Predictor<P>(Function<double[], P> one, Function<List<double[]>, List<? extends P>> many) {
    public static Predictor<Prediction> of(Surrogate model) {
        return new Predictor<>(model::predict, model::predict);
    }

    /** The highest level of each. */
    public static Predictor<List<CoKriging.Point>> ofAll(List<CoKriging> models) {
        return together(models.stream()
                .map(model -> new Predictor<CoKriging.Point>(model::predict, model::predict))
                .toList());
    }

    public static <P> Predictor<List<P>> together(List<Predictor<P>> parts) {
        return new Predictor<>(
                x -> parts.stream().map(part -> part.one.apply(x)).toList(), points -> {
                    List<List<? extends P>> byPart = parts.stream()
                            .<List<? extends P>>map(part -> part.many.apply(points))
                            .toList();
                    return IntStream.range(0, points.size())
                            .mapToObj(i ->
                                    byPart.stream().<P>map(all -> all.get(i)).toList())
                            .toList();
                });
    }

    public static <P> Predictor<P> oneByOne(Function<double[], P> one) {
        return new Predictor<>(one, points -> points.stream().map(one).toList());
    }
}
