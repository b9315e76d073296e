package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Several objectives, equalities, a baseline and lacked outputs, from the command to the solver and back. */
@ExtendWith(SharedCoordinator.class)
class TradeOffsIT {
    @TempDir
    Path folder;

    private Map<String, String> environment = Map.of();

    private Child ended(int code, Object... arguments) throws IOException, InterruptedException {
        try (Child command = Child.winnow(folder, environment, arguments)) {
            return command.ends(code);
        }
    }

    /** @param outputs awk statements that call {@code say}, and know a, b, c and whether the fidelity is {@code low} */
    private Path study(String keys, String outputs) throws IOException {
        Child.script(folder.resolve("study/solve.sh"), """
                LC_ALL=C awk -v a="$WINNOW_VAR_a" -v b="$WINNOW_VAR_b" -v c="$WINNOW_VAR_c" -v level="$WINNOW_FIDELITY" '
                function say(name, value) { printf "%%s = %%.17g\\n", name, value }
                BEGIN { low = level == "low"; %s }' > results.txt""".formatted(outputs));
        return Files.writeString(folder.resolve("study/study.yaml"), keys);
    }

    private StudySummary solve(Api api, String pool, Path study) throws IOException, InterruptedException {
        environment = api.environment();
        try (Child worker = Child.winnow(
                folder, environment, "worker", "--pool", pool, "--slots", "low=2,high=1", "--work", "work")) {
            StudySummary summary = ended(0, "submit", study, "--wait", "--json").json(StudySummary.class);
            assertThat(api.history(summary.id()))
                    .as(worker.err())
                    .noneMatch(run -> run.state() == EvaluationState.FAILED);
            return summary;
        }
    }

    private static double number(Map<String, Object> design, String name) {
        return (double) design.get(name);
    }

    /** The front is b = 0.5, where drag = area². From the thresholds it dominates a volume of 2/3. */
    @Test
    void runFindsAFrontAndShowsItAgainstTheBaseline() throws Exception {
        String keys = """
                name: front
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
                baseline: {a: 0.5, b: 0.9}
                objectives: [{name: drag, threshold: 1}, {name: area, goal: maximize, threshold: 0}]
                constraints: [{name: flow, equals: 1, tolerance: 0.05}]
                fidelities:
                  - {name: low, cost: 0.1, command: ./solve.sh}
                  - {name: high, cost: 1, command: ./solve.sh}
                strategy: {name: filter-gei-async}
                stop: {cost: 10}
                """;
        Path study = study(keys, """
                say("drag", a ^ 2 + (b - 0.5) ^ 2 + low * 0.1 * a); say("area", a); say("flow", 2 * b + low * 0.02)""");
        assertThat(ended(0, "validate", study).out())
                .contains(
                        "minimize drag (threshold 1), maximize area",
                        "flow = 1 within 0.05",
                        "The baseline is a=0.5 b=0.9.");

        Child run = ended(0, "run", study, "--data", "data", "--slots", "low=2,high=1");

        assertThat(run.err()).contains("front so far: ");
        assertThat(run.out())
                .containsPattern("best     drag \\S+, \\S+% below the baseline")
                .containsPattern("best     area \\S+, \\S+% above the baseline")
                .contains("baseline drag=0.41 area=0.5 flow=1.8", "which breaks flow = 1 within 0.05");
        List<String> history = Files.readAllLines(folder.resolve("data/history.csv"));
        assertThat(history.get(0)).endsWith(",feasible,front");
        assertThat(history.subList(1, 3)).allMatch(row -> row.contains(",succeeded,0.5,0.9,"));

        Files.writeString(study, keys.replace("{name: b, lower: 0, upper: 1}", "{name: b, lower: 0, upper: 0.8}"));
        StudySummary narrowed =
                ended(0, "run", study, "--data", "data", "--amend", "--json").json(StudySummary.class);

        assertThat(narrowed.baseline().broken()).contains("the range of b");
        assertThat(narrowed.hypervolume()).isBetween(0.5, 2.0 / 3);
        assertThat(narrowed.front())
                .hasSizeGreaterThan(2)
                .hasSameSizeAs(history.stream()
                        .filter(row -> row.endsWith(",true,true"))
                        .toList())
                .allSatisfy(member -> assertThat(member.outputs().get("flow")).isBetween(0.95, 1.05));
    }

    @Test
    void aMixtureIsSearchedOverItsWholePlane(Api api) throws Exception {
        Path study = study("""
                name: mixture
                pool: mixture
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}, {name: c, lower: 0, upper: 1}]
                objectives: [{name: waste}]
                constraints: [{expression: 1 <= a + b + c <= 1}]
                fidelities:
                  - {name: low, cost: 0.1, command: ./solve.sh}
                  - {name: high, cost: 1, command: ./solve.sh}
                stop: {cost: 25, target: 0.001}
                """, "say(\"waste\", (a - 0.25) ^ 2 + (b - 0.6) ^ 2 + (c - 0.15) ^ 2 + low * 0.1 * b)");

        StudySummary summary = solve(api, "mixture", study);

        assertThat(summary.stopReason()).isEqualTo(StopReason.TARGET);
        assertThat(api.history(summary.id()))
                .extracting(Evaluation::variables)
                .allSatisfy(x -> assertThat(number(x, "a") + number(x, "b") + number(x, "c"))
                        .isCloseTo(1, within(1e-12)));
    }

    /** The lightest design that is stiff enough has a = b = 0.4. */
    @Test
    void aConstraintThatOnlyTheHighFidelityGivesIsMetAndItsRunsCanBeCloned(Api api) throws Exception {
        Path study = study("""
                name: stiffness
                pool: stiffness
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
                objectives: [{name: mass}]
                constraints: [{name: stiffness, lower: 0.16}]
                fidelities:
                  - {name: low, cost: 0.1, command: ./solve.sh, lacks: [stiffness]}
                  - {name: high, cost: 1, command: ./solve.sh}
                stop: {cost: 30, target: 0.83}
                """, "say(\"mass\", a + b); if (!low) say(\"stiffness\", a * b)");
        assertThat(ended(0, "try", study).out()).contains("outputs  mass=1").doesNotContain("breaks");

        StudySummary summary = solve(api, "stiffness", study);

        assertThat(summary.stopReason()).isEqualTo(StopReason.TARGET);
        assertThat(summary.best().outputs().get("stiffness")).isGreaterThanOrEqualTo(0.16);
        ended(0, "clone", summary.id(), "clone");
        UUID clone = ended(0, "submit", "clone/study.yaml", "--json")
                .json(StudySummary.class)
                .id();
        assertThat(results(api, clone)).isEqualTo(results(api, summary.id()));
    }

    private static List<Map<String, Double>> results(Api api, UUID study) throws IOException, InterruptedException {
        return api.history(study).stream()
                .filter(run -> run.state() == EvaluationState.SUCCEEDED)
                .map(Evaluation::outputs)
                .toList();
    }
}
