package io.winnow.optimizer.acquisition;

import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/** The log of the hypervolume that a design's posterior means would add. A small fixed deviation gives it a slope where they add none. */
public record PredictedHypervolumeGain(LogEhvi improvement) implements Acquisition<List<CoKriging.Point>> {
    private static final double SMOOTHING = 0.003;

    @Override
    public double value(List<CoKriging.Point> objectives) {
        return slopes(objectives).value();
    }

    private LogEhvi.Slopes slopes(List<CoKriging.Point> objectives) {
        double[] deviations = new double[objectives.size()];
        Arrays.fill(deviations, SMOOTHING);
        return improvement.at(
                objectives.stream().mapToDouble(CoKriging.Point::mean).toArray(), deviations);
    }

    @Override
    public double[] gradient(List<CoKriging.Point> objectives) {
        double[] byMean = slopes(objectives).byMean();
        double[] gradient = new double[objectives.get(0).dimension()];
        for (int j = 0; j < byMean.length; j++) {
            Vectors.add(gradient, byMean[j], objectives.get(j).meanGradient());
        }
        return gradient;
    }
}
