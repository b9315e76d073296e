package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.text.Json;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariableArraysTest {
    @Test
    void membersAreOrdinaryVariablesInPlaceAndSurviveTheDefinitionsJson() {
        StudyDefinition study = Studies.with(
                "variables: [{name: a, lower: 2, upper: 2}, {name: bump, count: 11, lower: -1, upper: 1}, {name: z, values: [p]}]");
        String json = Json.MAPPER.writeValueAsString(study);

        assertThat(study.variables()).hasSize(13).element(11).isEqualTo(Variable.linear("bump_11", -1, 1));
        assertThat(study.freeVariables()).isEqualTo(study.variables().subList(1, 12));
        assertThat(study.arrays()).containsExactly("bump");
        assertThat(StudyReader.read(json.getBytes(StandardCharsets.UTF_8))).isEqualTo(study);
        assertThat(Json.MAPPER.readValue(json, StudyDefinition.class)).isEqualTo(study);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {name: b, count: 3, lower: 0, upper: 1}, {name: B_2, lower: 0, upper: 1} | variables[1].name: 'B_2' is already the name of variables[0]
        {name: b, count: 3, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}   | the array 'b' has the name of
        {name: y, count: 3, lower: 0, upper: 1}                                  | the array 'y' has the name of
        {name: b, count: 2000000000, lower: 0, upper: 1}                         | count: must be from 1 to 100
        {name: b, count: 60, values: [p, q]}, {name: c, count: 60, values: [p]}  | 1 to 100 variables, not 120
        {name: b, count: 2, lower: 1, upper: 1}                                  | are all held still
        """)
    void aFaultIsNamedOnce(String variables, String message) {
        assertThatThrownBy(() -> Studies.with("variables: [" + variables + "]"))
                .isInstanceOfSatisfying(
                        InvalidStudyException.class,
                        thrown -> assertThat(thrown.faults())
                                .singleElement()
                                .asString()
                                .contains(message));
    }
}
