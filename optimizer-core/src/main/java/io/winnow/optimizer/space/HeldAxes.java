package io.winnow.optimizer.space;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Designs;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Axes for the variables that are held still now, but had other values in earlier runs. They tell the model that those runs
 * were of other designs. Every new design has 0 on all of them.
 */
final class HeldAxes {
    private final List<ToDoubleFunction<Map<String, Object>>> axes = new ArrayList<>();

    HeldAxes(StudyDefinition study, List<Evaluation> history) {
        for (Variable variable :
                study.variables().stream().filter(Variable::held).toList()) {
            List<Object> others = history.stream()
                    .map(run -> Designs.value(run.variables(), variable))
                    .filter(value -> !variable.contains(value))
                    .distinct()
                    .toList();
            if (variable.categorical()) {
                others.forEach(label -> axes.add(
                        design -> label.equals(design.get(variable.name())) ? Math.sqrt(2) * DesignSpace.RAISED : 0));
            } else if (!others.isEmpty()) {
                addNumeric(variable, others);
            }
        }
    }

    /** Its unit is the range that the runs cover. */
    private void addNumeric(Variable held, List<Object> others) {
        DoubleSummaryStatistics seen = others.stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .summaryStatistics();
        seen.accept(held.lower());
        Variable range = new Variable(held.name(), seen.getMin(), seen.getMax(), held.scale());
        axes.add(design -> design.get(held.name()) instanceof Number value
                ? range.share(value.doubleValue()) - range.share(held.lower())
                : 0);
    }

    int size() {
        return axes.size();
    }

    /** Writes a design's coordinates into the last places of its point. */
    void put(Map<String, Object> design, double[] x) {
        for (int h = 0; h < axes.size(); h++) {
            x[x.length - axes.size() + h] = axes.get(h).applyAsDouble(design);
        }
    }
}
