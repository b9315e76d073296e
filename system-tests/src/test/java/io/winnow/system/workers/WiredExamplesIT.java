package io.winnow.system.workers;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Runs the examples of wiring to their end, and checks their solvers and their optima against closed forms. */
@ExtendWith(SharedCoordinator.class)
class WiredExamplesIT {
    private final Api api;

    @TempDir
    Path folder;

    WiredExamplesIT(Api api) {
        this.api = api;
    }

    @Test
    void ngspiceFindsTheMatchByTemplateAndOutputRulesAlone() throws Exception {
        Child.require(Child.onPath("ngspice"), "ngspice");

        StudySummary summary = finish("matching-network");

        List<Evaluation> history = api.history(summary.id());
        assertThat(history).extracting(Evaluation::state).containsOnly(EvaluationState.SUCCEEDED);
        assertThat(worstError(history, "high", "power", WiredExamplesIT::phasorPower))
                .isLessThan(0.002);
        assertThat(worstError(history, "low", "power", WiredExamplesIT::phasorPower))
                .isGreaterThan(0.05);
        // A perfect match draws V²/8R from 20 V behind 50 Ω.
        StudySummary.Best best = requireNonNull(summary.best());
        assertThat(best.outputs().get("power")).isCloseTo(1, within(0.002));
        assertThat(best.outputs().get("volts")).isCloseTo(Math.sqrt(200), within(0.02));
        assertThat((double) best.variables().get("inductance")).isCloseTo(1.378, within(0.07));
        assertThat((double) best.variables().get("capacitance")).isCloseTo(137.8, within(7.0));
    }

    @Test
    void aDakotaDriverCarriesOnFromItsTabularFile() throws Exception {
        Child.require(Child.onPath("python3"), "Python");

        StudySummary summary = finish("dakota-driver");

        List<Evaluation> history = api.history(summary.id());
        assertThat(history).extracting(Evaluation::state).containsOnly(EvaluationState.SUCCEEDED);
        assertThat(worstError(history, "high", "net_cost", WiredExamplesIT::exactFinCost))
                .isLessThan(0.02);
        assertThat(worstError(history, "low", "net_cost", WiredExamplesIT::exactFinCost))
                .isGreaterThan(10);
        // The least of exactFinCost, where mL = 1.419.
        assertThat(requireNonNull(summary.best()).outputs().get("net_cost")).isCloseTo(-145.44, within(0.5));

        List<Evaluation> imported = history.stream()
                .filter(run -> run.origin() == Evaluation.Origin.KNOWN)
                .toList();
        assertThat(imported).hasSize(9).noneMatch(Evaluation::charged);
        Evaluation row = imported.get(4);
        String at = "length=%s,thickness=%s"
                .formatted(row.variables().get("length"), row.variables().get("thickness"));
        try (Child again =
                Child.winnow(folder, Map.of(), "try", "study/study.yaml", "--fidelity", "low", "--at", at, "--json")) {
            double value =
                    again.ends(0).json(JsonNode.class).at("/outputs/net_cost").asDouble();
            assertThat(row.outputs().get("net_cost")).isCloseTo(value, within(1e-6));
        }
    }

    /** Runs a copy of an example in a pool of its own, since other tests leave work in the shared coordinator. */
    private StudySummary finish(String example) throws Exception {
        Path copy = Files.createDirectory(folder.resolve("study"));
        try (Stream<Path> files = Files.list(Child.ROOT.resolve("examples").resolve(example))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, copy.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Path study = Files.writeString(copy.resolve("study.yaml"), "pool: " + example, StandardOpenOption.APPEND);
        Map<String, String> server = api.environment();
        try (Child worker = Child.winnow(
                        folder, server, "worker", "--pool", example, "--slots", "high=2,low=2", "--work", "work");
                Child submit = Child.winnow(folder, server, "submit", study, "--wait", "--json")) {
            StudySummary summary = submit.ends(0).json(StudySummary.class);
            assertThat(summary.state()).as(worker.err()).isEqualTo(StudyState.COMPLETED);
            return summary;
        }
    }

    private static double worstError(
            List<Evaluation> history, String fidelity, String output, ToDoubleFunction<Evaluation> exact) {
        return history.stream()
                .filter(run -> run.fidelity().equals(fidelity) && run.origin() == Evaluation.Origin.PROPOSED)
                .mapToDouble(run -> Math.abs(requireNonNull(run.outputs().get(output)) - exact.applyAsDouble(run)))
                .max()
                .orElseThrow();
    }

    /** The source's voltage over the load's is 1 + (50 + jX)(1/200 + jB). */
    private static double phasorPower(Evaluation run) {
        double omega = 2 * Math.PI * 10e6;
        double reactance = omega * variable(run, "inductance") * 1e-6;
        double susceptance = omega * variable(run, "capacitance") * 1e-12;
        double volts = 20 / Math.hypot(1.25 - reactance * susceptance, reactance / 200 + 50 * susceptance);
        return volts * volts / (2 * 200);
    }

    /** A fin with an insulated tip sheds k·t·m·θ·tanh(mL), where m² = 2h/(k·t). */
    private static double exactFinCost(Evaluation run) {
        double length = variable(run, "length") / 1000;
        double thickness = variable(run, "thickness") / 1000;
        double m = Math.sqrt(2 * 50 / (200 * thickness));
        return 1.5e6 * length * thickness - 200 * thickness * m * 60 * Math.tanh(m * length);
    }

    private static double variable(Evaluation run, String name) {
        return (double) run.variables().get(name);
    }
}
