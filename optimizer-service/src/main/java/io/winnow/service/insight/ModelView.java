package io.winnow.service.insight;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.analysis.ModelChecks;
import io.winnow.optimizer.analysis.ModelSections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study's model as the API shows it. All but the first field are null while there is none. */
public record ModelView(
        boolean fitted,
        @JsonUnwrapped @Nullable ModelChecks checks,
        @Nullable Map<String, Object> centre,
        @Nullable List<ModelSections.Slice> slices,
        ModelSections.@Nullable Contour contour) {
    static final ModelView NONE = new ModelView(false, null, null, null, null);

    /** Its contour spans the two variables that matter most. */
    static ModelView of(FittedModel model) {
        ModelChecks checks = ModelChecks.of(model);
        ModelSections sections = new ModelSections(model);
        List<String> ranked = checks.importance().entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
        return new ModelView(
                true,
                checks,
                sections.centre(),
                sections.slices(),
                ranked.size() < 2 ? null : sections.contour(ranked.get(0), ranked.get(1)));
    }

    ModelView with(ModelSections.Contour other) {
        return new ModelView(fitted, checks, centre, slices, other);
    }
}
