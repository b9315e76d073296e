package io.winnow.optimizer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A study as a user writes it, driven to its end. Each step down in fidelity makes every output a little more wrong. */
public final class WrittenTrial {
    public final StudyDefinition study;
    public final List<Evaluation> history = new ArrayList<>();
    public Reasons reasons;
    StopReason reason;
    private final DoubleUnaryOperator adjoint;

    /** @param truth the outputs at a design, of which none is a crash */
    public WrittenTrial(String strategy, String text, Function<double[], Map<String, Double>> truth) {
        this(strategy, text, truth, slope -> slope);
    }

    /** @param adjoint what the solver makes of each true derivative. NaN leaves it out */
    WrittenTrial(
            String strategy, String text, Function<double[], Map<String, Double>> truth, DoubleUnaryOperator adjoint) {
        this.adjoint = adjoint;
        study = StudyReader.read(("name: trial\nstrategy: {name: " + strategy + "}\n" + text
                        + (text.contains("fidelities:")
                                ? ""
                                : "fidelities: [{name: low, cost: 0.1}, {name: high, cost: 1}]"))
                .replaceAll("(name: \\w+), cost:", "$1, command: unused, cost:")
                .getBytes(UTF_8));
        Optimizer optimizer = Optimizer.of(study);
        Decision decision = optimizer.next(history, null);
        for (; decision instanceof Decision.Propose batch; decision = optimizer.next(history, reasons)) {
            assertThat(batch.iteration()).isLessThan(400);
            String stored = Json.MAPPER.writeValueAsString(batch.reasons());
            assertThat(stored).doesNotContain("NaN", "Infinity");
            reasons = Json.MAPPER.readValue(stored, Reasons.class);
            batch.proposals().forEach(proposal -> evaluate(batch.iteration(), proposal, truth));
        }
        reason = ((Decision.Finish) decision).reason();
    }

    private void evaluate(int iteration, Proposal run, Function<double[], Map<String, Double>> truth) {
        double[] x = Trial.point(run.variables());
        Map<String, Double> outputs = outputs(run, x, truth);
        history.add(new Evaluation(
                        history.size() + 1,
                        iteration,
                        run.fidelity(),
                        outputs.isEmpty() ? EvaluationState.FAILED : EvaluationState.SUCCEEDED,
                        run.variables(),
                        outputs,
                        null)
                .withGradients(gradients(run, x, truth)));
    }

    private Map<String, Double> outputs(Proposal run, double[] x, Function<double[], Map<String, Double>> truth) {
        int below = study.fidelities().size() - 1 - study.fidelities().indexOf(study.fidelity(run.fidelity()));
        Map<String, Double> outputs = new HashMap<>(truth.apply(x));
        outputs.keySet().removeIf(name -> !study.fidelity(run.fidelity()).gives(name));
        outputs.replaceAll((name, value) -> value * (1 - 0.1 * below) + 0.05 * below * value * x[0]);
        return outputs;
    }

    private Map<String, Map<String, Double>> gradients(
            Proposal run, double[] x, Function<double[], Map<String, Double>> truth) {
        Map<String, Map<String, Double>> gradients = new HashMap<>();
        for (String output : study.fidelity(run.fidelity()).gradients()) {
            for (int h = 0; h < x.length; h++) {
                double[] beside = x.clone();
                beside[h] += 1e-7;
                double slope =
                        adjoint.applyAsDouble((outputs(run, beside, truth).get(output)
                                        - outputs(run, x, truth).get(output))
                                / 1e-7);
                if (!study.variables().get(h).discrete() && !Double.isNaN(slope)) {
                    gradients
                            .computeIfAbsent(output, name -> new HashMap<>())
                            .put(study.variables().get(h).name(), slope);
                }
            }
        }
        return gradients;
    }

    List<Evaluation> runs(String fidelity) {
        return history.stream().filter(run -> run.fidelity().equals(fidelity)).toList();
    }

    Front front() {
        return Front.of(study, history);
    }

    Map<String, Double> best() {
        return Incumbent.of(study, history).orElseThrow().run().outputs();
    }
}
