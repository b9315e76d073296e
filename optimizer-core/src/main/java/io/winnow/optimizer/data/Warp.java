package io.winnow.optimizer.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A way to bend an output's values before they are modelled. */
public enum Warp {
    NONE,

    /** For values that span decades, at either end. */
    LOGARITHM,

    /** Straight from the best value, or from a constraint's bound, to that of a typical design, and a logarithm beyond. */
    LONG_TAIL;

    /**
     * The transform of the values of each level. The levels bend at corresponding values, since one that was bent on its own
     * would no longer be a multiple of the other.
     *
     * @param units for each level, a transform that brings it to a unit which they share
     * @param spreadOut some runs of the lowest level that do not crowd together
     */
    public List<OutputTransform> over(List<Observations> levels, List<OutputTransform> units, Observations spreadOut) {
        Double bound = spreadOut.output().bound();
        double origin = bound != null
                ? units.get(levels.size() - 1).standardise(bound)
                : IntStream.range(0, levels.size())
                        .mapToDouble(i -> Arrays.stream(levels.get(i).values())
                                .map(units.get(i)::standardise)
                                .min()
                                .orElse(0))
                        .min()
                        .orElseThrow();
        double[] distances = Arrays.stream(spreadOut.values())
                .map(value -> Math.abs(units.get(0).standardise(value) - origin))
                .sorted()
                .toArray();
        double scale = distances[distances.length / 2];
        return IntStream.range(0, levels.size())
                .mapToObj(i -> of(
                        levels.get(i).values(),
                        units.get(i).restore(origin),
                        units.get(i).restoreDifference(scale)))
                .toList();
    }

    private OutputTransform of(double[] values, double origin, double scale) {
        if (this == LOGARITHM) {
            return OutputTransform.logarithmic(values);
        }
        return this != NONE && scale > 0 ? OutputTransform.warping(values, origin, scale) : OutputTransform.of(values);
    }
}
