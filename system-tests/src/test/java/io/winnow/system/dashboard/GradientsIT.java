package io.winnow.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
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

/** An adjoint solver's gradients, from the check before a study to its pages and its clone. */
@ExtendWith(SharedCoordinator.class)
class GradientsIT {
    private static final String STUDY = """
            name: adjoint
            variables:
              - {name: b, count: 2, lower: -1, upper: 1}
              - {name: chord, lower: 2, upper: 2}
            baseline: {b: 1}
            objectives: [{name: ratio}]
            outputs:
              - {name: ratio, expression: CD / CL}
              - {name: CL, gradient: of_grad}
            fidelities: [{name: high, cost: 1, command: ./solve.sh, constants: {sign: %d}, gradients: [CD, CL]}]
            strategy: {initialHigh: 5}
            stop: {cost: 8}
            pool: %s
            """;

    /** The lift's adjoint fails in evaluation 3. */
    private static final String SOLVER = """
            LC_ALL=C awk -v x="$WINNOW_VAR_b_1" -v y="$WINNOW_VAR_b_2" -v sign="$WINNOW_CONST_sign" 'BEGIN {
                printf "{\\"CD\\": %.17g, \\"CL\\": %.17g, \\"gradients\\": {\\"CD\\": {\\"b\\": [%.17g, %.17g], \\"chord\\": 0}}}",
                    (x - 0.5) ^ 2 + y ^ 2, 3 + x, sign * 2 * (x - 0.5), sign * 2 * y
            }' > results.json
            [ "$WINNOW_EVALUATION" = 3 ] || printf 'LIFT gradient \\n1\\n0\\n0\\n' > of_grad""";

    private final String pool = "p" + UUID.randomUUID();

    @TempDir
    Path folder;

    private Map<String, String> environment = Map.of();

    private Child ended(int code, Object... arguments) throws IOException, InterruptedException {
        try (Child command = Child.winnow(folder, environment, arguments)) {
            return command.ends(code);
        }
    }

    private Path study(int sign) throws IOException {
        Child.script(folder.resolve("study/solve.sh"), SOLVER);
        return Files.writeString(folder.resolve("study/study.yaml"), STUDY.formatted(sign, pool));
    }

    @Test
    void theCheckPassesATrueGradientAndNamesAWrongSign() throws Exception {
        Child right = ended(0, "try", study(1), "--check-gradients");
        Child wrong = ended(1, "try", study(-1), "--check-gradients", "--at", "b=0.25");

        assertThat(right.err()).contains("takes 4 more runs");
        assertThat(right.out()).contains("The gradient of ratio agrees");
        assertThat(wrong.out()).contains("The gradient of CD has the wrong sign.", "The gradient of CL agrees");
    }

    @Test
    void gradientsGoFromAWorkerToThePagesAndThroughAHistoryIntoAClone(Api api) throws Exception {
        environment = api.environment();
        StudySummary summary;
        try (Child worker =
                Child.winnow(folder, environment, "worker", "--pool", pool, "--slots", "high=2", "--work", "work")) {
            summary = ended(0, "submit", study(1), "--wait", "--json").json(StudySummary.class);
            assertThat(worker.alive()).isTrue();
        }
        List<Evaluation> history = api.history(summary.id());

        assertThat(history).hasSize(8).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(history.get(0).gradients())
                .containsEntry("ratio", Map.of("b_1", 0.171875, "b_2", 0.5, "chord", 0.0));
        assertThat(history.get(2).gradients()).containsOnlyKeys("CD");
        assertThat(summary.warnings())
                .anyMatch(line -> line.endsWith("CL in evaluation 3: the solver wrote no of_grad."));

        ended(0, "clone", summary.id(), "clone");
        StudySummary clone = ended(0, "submit", "clone/study.yaml", "--json").json(StudySummary.class);

        assertThat(Files.readAllLines(folder.resolve("clone/earlier-runs.csv")).get(0))
                .contains(",origin,d_ratio/d_b_1,d_ratio/d_b_2,d_ratio/d_chord,");
        assertThat(api.history(clone.id()).subList(0, 8))
                .extracting(Evaluation::gradients)
                .isEqualTo(history.stream().map(Evaluation::gradients).toList());

        try (Browser browser = new Browser()) {
            browser.signIn(api, "/studies/" + summary.id() + "/evaluations/3")
                    .sees("The gradient of CL was lost: the solver wrote no of_grad")
                    .seesIn("table[aria-label=Gradients]", "CD", "b_2", "chord");
            browser.open(api.url() + "/#/studies/" + summary.id() + "/setup")
                    .seesIn("table[aria-label=Fidelities]", "CD, CL");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
