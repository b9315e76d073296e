package io.winnow.cli.gradients;

import java.util.List;
import java.util.Map;

/**
 * One output's gradient against the finite difference of one probe. Along one variable the two numbers are slopes in its own
 * units. Along several they are the output's change in one step.
 */
public record Comparison(String output, List<String> along, double gradient, double difference, Verdict verdict) {
    /** An adjoint's error goes with its steepest slope, so a slope is not wrong by less than this share of that one. */
    private static final double NEGLIGIBLE = 0.001;

    private static final int ROUNDING_ULPS = 8;

    public enum Verdict {
        AGREES,
        /** They differ by no more than the runs' noise or curvature could make them. */
        UNSURE,
        WRONG_SIGN,
        WRONG_SIZE;

        boolean wrong() {
            return this == WRONG_SIGN || this == WRONG_SIZE;
        }
    }

    /** The output at the design that was tried, and at the two of a probe. */
    record Values(double here, double first, double second) {}

    /**
     * @param slopes along each of the probe's variables
     * @param steepest the most that the output changes in a step of any one variable
     */
    static Comparison of(
            String output, Probe probe, Map<String, Double> slopes, Values values, double steepest, double tolerance) {
        double claimed = 0;
        double norm = 0;
        for (Map.Entry<String, Double> step : probe.steps().entrySet()) {
            double term = slopes.getOrDefault(step.getKey(), Double.NaN) * step.getValue();
            claimed += term;
            norm = Math.hypot(norm, term);
        }
        double found = probe.change(values.here(), values.first(), values.second());
        double bend = probe.bend(values.here(), values.first(), values.second());
        double error = Math.abs(claimed - found);
        double size = Math.max(Math.max(Math.abs(claimed), Math.abs(found)), Math.max(norm, bend));
        Verdict verdict;
        if (error <= tolerance * size + NEGLIGIBLE * steepest + ROUNDING_ULPS * Math.ulp(values.here())) {
            verdict = Verdict.AGREES;
        } else if (error <= 2 * bend) {
            verdict = Verdict.UNSURE;
        } else {
            verdict = Math.signum(claimed) * Math.signum(found) < 0 ? Verdict.WRONG_SIGN : Verdict.WRONG_SIZE;
        }
        double unit =
                probe.steps().size() == 1 ? probe.steps().values().iterator().next() : 1;
        return new Comparison(output, probe.variables(), claimed / unit + 0.0, found / unit + 0.0, verdict);
    }

    /** Not finite if the output did not change. */
    double ratio() {
        return gradient / difference;
    }

    String label() {
        return along.size() == 1 ? along.get(0) : along.get(0) + " to " + along.get(along.size() - 1) + " together";
    }
}
