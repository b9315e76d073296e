package io.winnow.optimizer.model;

import io.winnow.optimizer.kriging.CoKriging;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model of one output, with each pending run counted as if it had returned its prediction (Ginsbourger, Le Riche and
 * Carraro's kriging believer). That leaves the mean as it is, and takes away the uncertainty that those runs will remove.
 */
public final class KrigingBeliever {
    private final CoKriging ofResults;
    private final List<List<double[]>> pending;
    private final int top;
    private @Nullable CoKriging withLow;
    private @Nullable CoKriging withAll;

    /** @param pending for each level. Whoever adds to it calls {@link #launched} */
    KrigingBeliever(CoKriging ofResults, List<List<double[]>> pending) {
        this.ofResults = ofResults;
        this.pending = pending;
        top = pending.size() - 1;
    }

    void launched(int level, double[] x) {
        if (level < top) {
            withLow = withLow == null ? null : withLow.conditionedOn(x, level);
            withAll = null;
        } else if (withAll != null) {
            withAll = withAll.conditionedOn(x, level);
        }
    }

    /** With the pending runs below the highest level. */
    public CoKriging withLowRuns() {
        if (withLow == null) {
            withLow = believe(ofResults, 0, top);
        }
        return withLow;
    }

    public CoKriging withAllRuns() {
        if (withAll == null) {
            withAll = believe(withLowRuns(), top, top + 1);
        }
        return withAll;
    }

    private CoKriging believe(CoKriging model, int fromLevel, int toLevel) {
        CoKriging conditioned = model;
        for (int level = fromLevel; level < toLevel; level++) {
            for (double[] x : pending.get(level)) {
                // The run that stands in for a level with no result is in the model already.
                if (!ofResults.samples(level).points().contains(x)) {
                    conditioned = conditioned.conditionedOn(x, level);
                }
            }
        }
        return conditioned;
    }
}
