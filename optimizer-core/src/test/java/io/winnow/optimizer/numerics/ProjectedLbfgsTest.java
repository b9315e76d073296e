package io.winnow.optimizer.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ProjectedLbfgsTest {
    private static final ProjectedLbfgs LBFGS = new ProjectedLbfgs(0.1, 1e-14, 200);
    private static final Differentiable RIDGE = (x, gradient) -> {
        double off = x[1] - x[0] * x[0];
        gradient[0] = 400 * off * x[0] + 2 * (1 - x[0]);
        gradient[1] = -200 * off;
        return -100 * off * off - (1 - x[0]) * (1 - x[0]);
    };

    @Test
    void followsRosenbrocksCurvedRidgeToItsTop() {
        Box box = new Box(new double[] {-2, -2}, new double[] {2, 2});
        assertThat(LBFGS.climb(RIDGE, box, new double[] {-1.2, 1}).x())
                .containsExactly(new double[] {1, 1}, within(1e-5));
    }

    @Test
    void stopsOnABoundAndOptimizesTheOtherCoordinate() {
        Box box = new Box(new double[] {-2, -2}, new double[] {0.5, 2});
        double[] x = LBFGS.climb(RIDGE, box, new double[] {-1.2, 1}).x();
        assertThat(x[0]).isEqualTo(0.5);
        assertThat(x[1]).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void backsAwayFromWhereTheFunctionIsUndefined() {
        Differentiable cliff = (x, gradient) -> {
            gradient[0] = 1;
            return x[0] < 0.6 ? x[0] : Double.NaN;
        };
        assertThat(LBFGS.climb(cliff, Box.unit(1), new double[] {0}).value()).isBetween(0.599, 0.6);
    }

    @Test
    void staysPutOnAPlain() {
        assertThat(LBFGS.climb((x, gradient) -> 3, Box.unit(1), new double[] {0.4})
                        .x())
                .containsExactly(0.4);
    }
}
