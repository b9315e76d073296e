package io.winnow.optimizer.analysis;

import io.winnow.model.history.Estimate;
import io.winnow.model.study.Variable;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.Vectors;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts through a model at the best design, with the other variables held. A discrete variable takes only its own values. */
public final class ModelSections {
    private static final int SLICE_POINTS = 41;
    private static final int CONTOUR_POINTS = 25;

    /**
     * @param low the mean of the lowest fidelity; null with one fidelity
     * @param feasibility the chance that the constraints are met; null with none
     */
    public record Slice(
            String variable,
            List<Object> values,
            List<Double> mean,
            List<Double> deviation,
            @Nullable List<Double> low,
            @Nullable List<Double> feasibility) {}

    /** @param mean a row for each of {@code ys}, as are {@code deviation} and {@code feasibility} */
    public record Contour(
            String x,
            String y,
            List<Object> xs,
            List<Object> ys,
            List<List<Double>> mean,
            List<List<Double>> deviation,
            @Nullable List<List<Double>> feasibility) {}

    private final OutputModels models;
    private final Forecast objective;
    private final int top;
    private final Map<String, Object> centre;
    private final boolean constrained;

    public ModelSections(FittedModel model) {
        models = model.models;
        objective = model.objective();
        top = model.shown.top();
        centre = model.centre;
        constrained = !models.study().constraints().isEmpty();
    }

    /** The best design, or while none is feasible the nearest. */
    public Map<String, Object> centre() {
        return centre;
    }

    public List<Slice> slices() {
        double[] through = models.space().toUnit(centre);
        return IntStream.range(0, models.space().variables().size())
                .mapToObj(i -> {
                    List<Object> values = values(i, SLICE_POINTS);
                    List<double[]> line = line(through, i, values);
                    List<Estimate> high = predict(top, line);
                    return new Slice(
                            models.space().variables().get(i).name(),
                            values,
                            means(high),
                            deviations(high),
                            top == 0 ? null : means(predict(0, line)),
                            constrained ? feasibility(line) : null);
                })
                .toList();
    }

    /** @param x the name of a variable, as is {@code y} */
    public Contour contour(String x, String y) {
        List<String> names =
                models.space().variables().stream().map(Variable::name).toList();
        List<Object> xs = values(names.indexOf(x), CONTOUR_POINTS);
        List<Object> ys = values(names.indexOf(y), CONTOUR_POINTS);
        List<List<double[]>> lines = line(models.space().toUnit(centre), names.indexOf(y), ys).stream()
                .map(start -> line(start, names.indexOf(x), xs))
                .toList();
        List<List<Estimate>> rows =
                lines.stream().map(line -> predict(top, line)).toList();
        return new Contour(
                x,
                y,
                xs,
                ys,
                rows.stream().map(ModelSections::means).toList(),
                rows.stream().map(ModelSections::deviations).toList(),
                constrained ? lines.stream().map(this::feasibility).toList() : null);
    }

    private List<Object> values(int place, int points) {
        Variable variable = models.space().variables().get(place);
        return variable.categorical() || (variable.discrete() && variable.count() <= points)
                ? IntStream.range(0, (int) variable.count())
                        .mapToObj(variable::value)
                        .toList()
                : IntStream.range(0, points)
                        .mapToObj(i -> variable.draw(i / (points - 1.0)))
                        .distinct()
                        .toList();
    }

    private List<double[]> line(double[] through, int variable, List<Object> values) {
        return values.stream()
                .map(value -> models.space().with(through, variable, value))
                .toList();
    }

    private List<Estimate> predict(int level, List<double[]> line) {
        return objective.at(level, line);
    }

    private List<Double> feasibility(List<double[]> line) {
        double[] logChances = new double[line.size()];
        models.constraints().forEach(constraint -> Vectors.add(logChances, 1, constraint.logChances(line)));
        return IntStream.range(0, line.size())
                .mapToObj(i -> models.space().allows(line.get(i)) ? Math.exp(logChances[i]) : 0)
                .toList();
    }

    private static List<Double> means(List<Estimate> estimates) {
        return estimates.stream().map(Estimate::mean).toList();
    }

    private static List<Double> deviations(List<Estimate> estimates) {
        return estimates.stream().map(Estimate::deviation).toList();
    }
}
