package io.winnow.optimizer.kriging;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the likelihood chose for one fidelity level, which is {@code rho} times the level below plus a Gaussian process
 * of its own. They apply to variables scaled to the unit cube, and outputs standardised level by level.
 *
 * @param theta the weight of each variable in the kernel, or of each label of a categorical one: one over its length scale squared
 * @param variance the variance of the level's own process, which above the lowest level is the discrepancy
 * @param rho zero for the lowest level
 * @param nugget the variance of what no smooth function explains, such as the jitter of a changing mesh
 * @param roughPart null if the study names a kernel
 * @param gradientNoise the variance of the errors of its gradients, over their squares. Null if it has none
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Hyperparameters(
        List<Double> theta,
        double variance,
        double rho,
        double nugget,
        @Nullable RoughPart roughPart,
        @Nullable Double gradientNoise) {
    public Hyperparameters {
        theta = List.copyOf(theta);
    }

    /** For a level with no gradients, and a kernel with no rough part. */
    public Hyperparameters(List<Double> theta, double variance, double rho, double nugget) {
        this(theta, variance, rho, nugget, null, null);
    }

    /**
     * The Matérn part of the default kernel.
     *
     * @param weight its variance over that of the smooth part
     * @param factor its θ over those of the smooth part
     */
    public record RoughPart(double weight, double factor) {}

    double[] thetaArray() {
        return theta.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
