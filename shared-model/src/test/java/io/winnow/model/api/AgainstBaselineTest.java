package io.winnow.model.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgainstBaselineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.98    | 3.3  | loss 2.98, 9.7% below the baseline      | 2.98 (-9.7%)
            -3      | -2   | loss -3, 50.0% below the baseline       | -3 (-50.0%)
            1.00012 | 1    | loss 1.00012, 0.012% above the baseline | 1.00012 (+0.012%)
            2       | 2    | loss 2, the same as the baseline        | 2
            2       | 0    | loss 2, 2 above the baseline            | 2 (+2)
            -1      | 2    | loss -1, 3 below the baseline           | -1 (-3)
            5       | 0.01 | loss 5, 4.99 above the baseline         | 5 (+4.99)
            2       |      | loss 2                                  | 2
            """)
    void aGapIsAShareWhereThatMeansSomething(double value, Double baseline, String words, String brief) {
        AgainstBaseline result = new AgainstBaseline("loss", value, baseline);

        assertThat(result.words()).isEqualTo(words);
        assertThat(result.brief()).isEqualTo(brief);
    }
}
