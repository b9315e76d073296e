package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.history.Observation;
import io.winnow.model.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultRulesTest {
    private static final Map<String, Object> DESIGN = Map.of("x", 0.5);
    private static final StudyDefinition STUDY = Studies.with(
            "objectives: [{name: Score}]",
            "outputs: [{name: score, expression: glide * x + cells}, {name: glide, expression: CL / CD}]",
            "accept: ['rms[Rho] <= -7']",
            """
            fidelities:
              - {name: low, cost: 1, command: run, constants: {cells: 10}, outputs: [{name: CD, regex: drag}]}
              - {name: mid, cost: 1, command: run, constants: {cells: 20}, accept: '"exit code" == 0'}
              - {name: rig, cost: 1, external: true}""");

    private static ResultRules rules(String fidelity) {
        return new ResultRules(STUDY.fidelity(fidelity), STUDY.requiredOutputs());
    }

    private static Observation posted(String outputs) {
        return ObservationReader.observations(
                        STUDY,
                        Json.MAPPER.readTree("{\"fidelity\": \"low\", \"variables\": {\"x\": 0.5}, \"outputs\": "
                                + outputs.replace('\'', '"') + "}"))
                .get(0);
    }

    @Test
    void outputsAreDerivedInTheOrderThatTheyNeedEvenWhereAFidelityHasItsOwnRules() {
        ResultRules.Result result = rules("low").ofSolver(DESIGN, Map.of("cl", 1.0, "CD", 0.25, "rms[Rho]", -7.0));

        assertThat(result.failure()).isNull();
        assertThat(result.outputs())
                .containsEntry("Score", 12.0)
                .containsEntry("glide", 4.0)
                .hasSize(5);
        assertThat(rules("low").needed(DESIGN.keySet())).containsExactly("CL", "CD");
        assertThat(rules("mid").used(DESIGN.keySet())).containsExactly("CL", "CD", "exit code", "rms[Rho]");
    }

    @Test
    void aBrokenRuleFailsTheRunByNameAndValueAndKeepsItsOutputs() {
        ResultRules.Result result =
                rules("mid").ofSolver(DESIGN, Map.of("CL", 1.0, "CD", 0.25, "rms[Rho]", -6.9999999, "exit code", 0.0));

        assertThat(result.failure()).isEqualTo("breaks the accept rule 'rms[Rho] <= -7', with rms[Rho] = -6.9999999");
        assertThat(result.outputs()).containsEntry("Score", 22.0);
    }

    @Test
    void aSolverThatLacksARulesValueFails() {
        assertThat(rules("mid")
                        .ofSolver(DESIGN, Map.of("CL", 1.0, "CD", 0.25, "rms[Rho]", -9.0))
                        .failure())
                .contains("'\"exit code\" == 0' has no value for 'exit code'");
    }

    @Test
    void aRequiredOutputWithNoFiniteValueFailsTheRun() {
        assertThat(rules("low")
                        .ofSolver(DESIGN, Map.of("CL", 1.0, "CD", 0.0, "rms[Rho]", -9.0))
                        .failure())
                .startsWith("Score has no finite value");
    }

    @Test
    void aPostedResultIsHeldToARuleOnlyIfItHasItsValue() {
        assertThat(posted("{'CL': 1, 'CD': 0.5}").outputs()).containsEntry("Score", 11.0);
        assertThat(posted("{'score': 3}").outputs()).isEqualTo(Map.of("Score", 3.0));

        Observation unconverged = posted("{'score': 3, 'rms[rho]': -2}");
        assertThat(unconverged.outputs()).isNull();
        assertThat(unconverged.failure()).contains("rms[Rho] = -2");
        assertThat(unconverged.values()).containsEntry("Score", 3.0);
        assertThatThrownBy(() -> posted("{'CL': 1}")).hasMessageContaining("outputs.Score: is missing");
    }

    @Test
    void theRulesSurviveTheDefinitionsJson() {
        String json = Json.MAPPER.writeValueAsString(STUDY);

        assertThat(StudyReader.read(json.getBytes(StandardCharsets.UTF_8))).isEqualTo(STUDY);
        assertThat(Json.MAPPER.readValue(json, StudyDefinition.class)).isEqualTo(STUDY);
        assertThat(STUDY.fidelity("rig").wiring().outputs()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        outputs: [{name: y, expression: 2*z}, {name: z, expression: Y}]   | needs its own value, among y, z
        outputs: [{name: y, expression: 2 a}]                             | is not a whole expression
        outputs: [{name: y, expression: a, file: f}]                      | has no meaning beside an expression
        accept: [residual = -7]                                           | accept[0]: must compare with
        fidelities: [{name: a, cost: 1, command: c, constants: {m: fine}, accept: m > 1}] | the constant 'm' is no number
        """)
    void aRuleThatCanNeverWorkIsRefused(String line, String message) {
        assertThatThrownBy(() -> Studies.with(line)).hasMessageContaining(message);
    }
}
