package io.winnow.optimizer.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.model.history.Estimate;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelSectionsTest {
    private final SampledTrial sampled = new SampledTrial();

    @Test
    void aSliceRunsFromBoundToBoundThroughTheBestDesign() {
        ModelSections sections =
                new ModelSections(sampled.with(40, "low").with(10, "high").model());
        Map<String, Object> best = sampled.trial.best().variables();

        ModelSections.Slice slice = sections.slices().get(0);

        assertThat(sections.centre()).isEqualTo(best);
        assertThat(sections.slices()).map(ModelSections.Slice::variable).containsExactly("a", "b");
        assertThat(slice.values()).isSorted().startsWith(10.0).endsWith(20.0).hasSameSizeAs(slice.deviation());
        for (int i = 0; i < slice.values().size(); i++) {
            double a = (double) slice.values().get(i);
            assertThat(slice.mean().get(i)).isCloseTo(SampledTrial.high(a, (double) best.get("b")), within(1.0));
            assertThat(slice.low().get(i)).isCloseTo(SampledTrial.low(a, (double) best.get("b")), within(1.0));
        }
    }

    @Test
    void aContourHasARowForEachY() {
        FittedModel model = sampled.with(8, "high").model();

        ModelSections.Contour contour = new ModelSections(model).contour("b", "a");

        assertThat(contour.xs()).startsWith(-1.0).endsWith(1.0);
        assertThat(contour.ys()).startsWith(10.0).endsWith(20.0).hasSameSizeAs(contour.mean());
        Estimate expected = model.predict(
                        "high",
                        Map.of("b", contour.xs().get(3), "a", contour.ys().get(20)))
                .orElseThrow()
                .get("y");
        assertThat(contour.mean().get(20).get(3)).isCloseTo(expected.mean(), within(1e-6));
        assertThat(contour.deviation().get(20).get(3)).isCloseTo(expected.deviation(), within(1e-6));
    }

    @Test
    void oneFidelityGivesNoLowCurve() {
        assertThat(new ModelSections(sampled.with(5, "high").model()).slices())
                .hasSize(2)
                .allMatch(slice -> slice.low() == null);
    }
}
