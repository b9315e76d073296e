package io.winnow.model.api;

import io.winnow.model.text.Numbers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An objective's value beside the baseline's, in words for people.
 *
 * @param baseline null while the baseline has no result
 */
public record AgainstBaseline(
        String objective, double value, @Nullable Double baseline) {
    public static AgainstBaseline of(StudySummary study, StudySummary.Best run, String objective) {
        StudySummary.Best baseline = study.baseline();
        if (baseline == null) {
            return new AgainstBaseline(objective, study.value(run, objective), null);
        }
        // With noise the model's estimate of the baseline's run is not its measured value, and yet it gains nothing on
        // itself.
        return new AgainstBaseline(
                objective,
                study.value(run, objective),
                study.value(run.evaluation() == baseline.evaluation() ? run : baseline, objective));
    }

    /** Such as "loss 2.98, 9.7% below the baseline". */
    public String words() {
        return objective + " " + Numbers.of(value) + (baseline == null ? "" : ", " + difference());
    }

    /** Such as "9.7% below the baseline", or nothing with no baseline. */
    public String difference() {
        if (baseline == null) {
            return "";
        }
        return value == baseline
                ? "the same as the baseline"
                : gap(baseline) + (value < baseline ? " below" : " above") + " the baseline";
    }

    /** Such as "2.98 (-9.7%)". */
    public String brief() {
        return Numbers.of(value)
                + (baseline == null || value == baseline
                        ? ""
                        : " (" + (value < baseline ? "-" : "+") + gap(baseline) + ")");
    }

    /** In the objective's units where a share means little: across zero, or of a baseline that is a small part of the gap. */
    private String gap(double from) {
        double gap = Math.min(Double.MAX_VALUE, Math.abs(value - from));
        double percent = 100 * (gap / Math.abs(from));
        if (value * from < 0 || !(percent < 1000)) {
            return Numbers.of(gap);
        }
        return (percent < 1 ? Numbers.roughly(percent) : String.format(Locale.ROOT, "%.1f", percent)) + "%";
    }
}
