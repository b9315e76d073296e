package io.winnow.optimizer;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A study driven by hand. A function that returns NaN fails the design. */
public final class Trial {
    private static final int RUNAWAY = 300;

    public final List<Evaluation> history = new ArrayList<>();
    public final List<Decision.Propose> batches = new ArrayList<>();
    public List<Variable> variables;
    public Objective.Goal goal = Objective.Goal.MINIMIZE;
    public List<Fidelity> fidelities = List.of(fidelity("low", 0.1), fidelity("high", 1));
    public StrategyOptions strategy = StrategyOptions.DEFAULT;
    public Stop stop;
    public long seed = 1;
    List<Constraint> constraints = List.of();

    /** The output "c", the same at every fidelity. */
    ToDoubleFunction<double[]> other;

    public ToDoubleFunction<double[]> high = Trial::bowl;
    public ToDoubleFunction<double[]> low = x -> 0.8 * high.applyAsDouble(x) + 0.1 * x[0];

    public Trial(int dimension, Stop stop) {
        variables = IntStream.range(0, dimension)
                .mapToObj(i -> Variable.linear("x" + i, 0, 1))
                .toList();
        this.stop = stop;
    }

    /** Zero where every coordinate is 0.3. */
    public static double bowl(double[] x) {
        return Arrays.stream(x).map(value -> (value - 0.3) * (value - 0.3)).sum();
    }

    public static double forrester(double[] x) {
        return Math.pow(6 * x[0] - 2, 2) * Math.sin(12 * x[0] - 4);
    }

    static Fidelity fidelity(String name, double cost) {
        return new Fidelity(name, cost, "unused", null, null);
    }

    public static Stop cost(double budget) {
        return new Stop(budget, null, null, null, null, null);
    }

    public static Stop iterations(int count) {
        return new Stop(null, null, count, null, null, null);
    }

    public static Stop highRuns(int count) {
        return new Stop(null, null, null, count, null, null);
    }

    /** The labels a, b, c are 0, 1, 2. */
    public static double[] point(Map<String, Object> design) {
        return design.values().stream()
                .mapToDouble(
                        value -> value instanceof String label ? label.charAt(0) - 'a' : ((Number) value).doubleValue())
                .toArray();
    }

    public StudyDefinition study() {
        return new StudyDefinition(
                "trial", variables, new Objective("y", goal), constraints, fidelities, strategy, stop, seed);
    }

    public Reasons reasons() {
        return batches.isEmpty() ? null : batches.get(batches.size() - 1).reasons();
    }

    public Decision next() {
        return Optimizer.of(study()).next(history, reasons());
    }

    /** Plans the next iteration and evaluates it. */
    public Decision.Propose step() {
        return evaluate((Decision.Propose) next());
    }

    private Decision.Propose evaluate(Decision.Propose batch) {
        batches.add(batch);
        batch.proposals().forEach(proposal -> add(batch.iteration(), proposal.fidelity(), proposal.variables()));
        return batch;
    }

    public void add(int iteration, String fidelity, Map<String, Object> design) {
        double y = (fidelity.equals("high") ? high : low).applyAsDouble(point(design));
        history.add(new Evaluation(
                history.size() + 1,
                iteration,
                fidelity,
                Double.isNaN(y) ? EvaluationState.FAILED : EvaluationState.SUCCEEDED,
                design,
                Double.isNaN(y)
                        ? Map.of()
                        : other == null ? Map.of("y", y) : Map.of("y", y, "c", other.applyAsDouble(point(design))),
                null));
    }

    /** Takes away an evaluation's result. */
    public void setState(int index, EvaluationState state) {
        Evaluation old = history.get(index);
        history.set(
                index,
                new Evaluation(
                        old.evaluation(), old.iteration(), old.fidelity(), state, old.variables(), Map.of(), null));
    }

    public StopReason finish() {
        while (batches.size() < RUNAWAY) {
            Decision decision = next();
            if (decision instanceof Decision.Finish finish) {
                return finish.reason();
            }
            evaluate((Decision.Propose) decision);
        }
        throw new AssertionError("The study does not end");
    }

    public List<Evaluation> runs(String fidelity) {
        return history.stream().filter(run -> run.fidelity().equals(fidelity)).toList();
    }

    public double spent() {
        return study().cost(history.stream().collect(Collectors.toMap(Evaluation::fidelity, run -> 1, Integer::sum)))
                .doubleValue();
    }

    public Evaluation best() {
        Objective objective = study().objective();
        return runs("high").stream()
                .filter(run -> run.state() == EvaluationState.SUCCEEDED)
                .min(Comparator.comparingDouble(
                        run -> objective.minimized(run.outputs().get("y"))))
                .orElseThrow();
    }

    public double bestValue() {
        return best().outputs().get("y");
    }
}
