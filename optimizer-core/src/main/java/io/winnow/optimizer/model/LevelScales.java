package io.winnow.optimizer.model;

import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Hyperparameters;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Optional;

/** How the levels of a model are scaled against each other, and with that how a discrepancy is fitted. */
enum LevelScales {
    /** Each level is standardised by its own runs, of which a batch strategy's initial design gives enough. */
    SEPARATE {
        @Override
        int leastSamples() {
            return Observations.LEAST_SAMPLES;
        }

        @Override
        Observations scale(Observations level, Observations below, CoKriging modelBelow) {
            return level;
        }

        @Override
        Hyperparameters fitDiscrepancy(CoKriging below, Samples samples, Optional<Hyperparameters> warmStart) {
            return below.fitDiscrepancy(samples, warmStart);
        }
    },

    /** A few runs say little of their level's spread, so that of the level below is used unless they plainly differ from it. */
    SHARED {
        @Override
        int leastSamples() {
            return 1;
        }

        @Override
        Observations scale(Observations level, Observations below, CoKriging modelBelow) {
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
            double spread = low.spread() == 0 ? own.spread() : OutputTransform.finite(factor * low.spread());
            return level.rescaled((level.samples().size() == 0 ? low : own).withSpread(spread));
        }

        @Override
        Hyperparameters fitDiscrepancy(CoKriging below, Samples samples, Optional<Hyperparameters> warmStart) {
            return below.fitDiscrepancyOnSharedScale(samples, warmStart);
        }
    };

    /** An asynchronous study plans from its first results on. */
    static LevelScales of(StudyDefinition study) {
        return study.strategy().asynchronous() ? SHARED : SEPARATE;
    }

    /** The results that a level above the lowest needs. */
    abstract int leastSamples();

    abstract Observations scale(Observations level, Observations below, CoKriging modelBelow);

    abstract Hyperparameters fitDiscrepancy(CoKriging below, Samples samples, Optional<Hyperparameters> warmStart);
}
