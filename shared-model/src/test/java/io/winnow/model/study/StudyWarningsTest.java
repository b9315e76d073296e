package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyWarningsTest {
    @ParameterizedTest
    @CsvSource({
        "filter-gei, haste",
        "filter-gei, batch",
        "filter-gei-async, orders",
        "filter-gei-async, scouts",
        "gei, lowRadius",
        "ei, orders",
        "random, initialHigh"
    })
    void anOptionThatTheStrategyDoesNotUseIsNamed(String strategy, String option) {
        StrategyOptions options =
                StrategyOptions.DEFAULT.with("name", strategy).with(option, option.equals("haste") ? "1" : "3");

        assertThat(StudyWarnings.unusedOptions(options))
                .singleElement()
                .asString()
                .contains("'" + option + "'", strategy);
    }

    @Test
    void optionsThatAreUsedPassInSilence() {
        assertThat(StudyWarnings.unusedOptions(
                        StrategyOptions.DEFAULT.with("orders", "3").with("kernel", "gaussian")))
                .isEmpty();
    }

    @Test
    void aTablesLastRowWithNoAcceptRuleIsPointedOut() {
        String outputs = "outputs: [{name: y, file: history.csv, column: CD}]";

        assertThat(StudyWarnings.of(Studies.with(outputs)))
                .singleElement()
                .asString()
                .contains("accept");
        assertThat(StudyWarnings.of(Studies.with(outputs, "accept: [y > 0]"))).isEmpty();
    }
}
