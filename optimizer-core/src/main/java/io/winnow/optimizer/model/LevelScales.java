package io.winnow.optimizer.model;

import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;

/** How a level is scaled against the one below, so that a ρ of about 1 is to be expected. */
enum LevelScales {
    /** From three runs on, by how much more they spread than the level below does at their points. Its units then do not matter. */
    MATCHED,

    /** As the level below is, unless its runs plainly differ from that. An asynchronous study's few runs soon crowd together. */
    SHARED;

    private static final int LEAST_TO_MATCH = 3;

    static LevelScales of(StudyDefinition study) {
        return study.strategy().asynchronous() ? SHARED : MATCHED;
    }

    /**
     * What brings a level's values to the unit that the lowest level's transform gives, before there is any model. The nearest
     * runs of the lowest level stand in for its values at the same designs, which in an initial design they are.
     */
    OutputTransform unit(Observations level, Observations lowest, OutputTransform ofLowest) {
        List<double[]> points = lowest.samples().points();
        double[] values = lowest.values();
        OutputTransform own = OutputTransform.of(level.values());
        OutputTransform there = OutputTransform.of(level.samples().points().stream()
                .mapToDouble(x -> values[Vectors.nearest(x, points)])
                .toArray());
        double factor = own.spread() / there.spread();
        boolean alike = this == SHARED
                && Math.abs(Math.log(factor))
                        < 2 * Math.log(Tuning.DEFAULT.fitting().chanceRatio());
        return alike || level.runs().size() < LEAST_TO_MATCH || !(factor > 0 && Double.isFinite(factor))
                ? ofLowest
                : new OutputTransform(
                        OutputTransform.finite(own.centre() + factor * (ofLowest.centre() - there.centre())),
                        OutputTransform.finite(factor * ofLowest.spread()),
                        0,
                        0);
    }

    /** @param level standardised by its own runs */
    OutputTransform scale(Observations level, Observations below, CoKriging modelBelow) {
        double chance = Tuning.DEFAULT.fitting().chanceRatio();
        OutputTransform low = below.transform();
        OutputTransform own = level.transform();
        double lowThere = low.spread()
                * OutputTransform.of(level.samples().points().stream()
                                .mapToDouble(modelBelow::mean)
                                .toArray())
                        .spread();
        double ratio = own.spread() / Math.max(lowThere, low.spread() / chance);
        double sure = own.spread() / lowThere;
        double factor = ratio > chance ? ratio / chance : sure > 0 && sure < 1 / chance ? sure * chance : 1;
        if (this == MATCHED && level.samples().size() >= LEAST_TO_MATCH && ratio > 0) {
            factor = ratio;
        }
        double spread = low.spread() == 0 ? own.spread() : OutputTransform.finite(factor * low.spread());
        return (level.samples().size() == 0 ? low : own).withSpread(spread);
    }
}
