package io.winnow.optimizer.strategy;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.tuning.Tuning;
import java.util.List;

/**
 * A study's {@link StrategyOptions} with the defaults filled in.
 *
 * @param costRatios the cost of each fidelity over that of the highest
 */
public record Settings(
        int orders,
        double highRadius,
        double lowRadius,
        int initialHigh,
        int initialLow,
        int scouts,
        int batch,
        double haste,
        List<Double> costRatios) {

    /** @param highSlots how many are free, of which an asynchronous start makes some use */
    static Settings of(StudyDefinition study, int highSlots) {
        StrategyOptions options = study.strategy();
        int d = study.freeVariables().size();
        List<Double> costRatios = study.fidelities().stream()
                .map(fidelity -> fidelity.cost() / study.highest().cost())
                .toList();
        double costRatio = costRatios.get(0);
        // The radii are Eq. 13, and the sizes are those of the paper's section 4.1.
        double highRadius = requireNonNullElse(options.highRadius(), 0.1 * Math.sqrt(d));
        double haste = requireNonNullElse(options.haste(), 0.5);
        // A gradient tells as much as a run for each variable, so a start with gradients stays small.
        boolean highGuided = study.fidelities().stream().anyMatch(fidelity -> guides(study, fidelity));
        int highSpread = highGuided ? Math.min(d, Tuning.DEFAULT.adjoints().startVariables()) : d;
        int lowSpread = guides(study, study.fidelities().get(0)) ? highSpread : d;
        // An asynchronous start is small: it grows with the free slots, and with the cheapness of the low fidelity.
        int firstHigh = firstHigh(study, highGuided, (int) (highSlots * haste / 2));
        Tuning.Start start = Tuning.DEFAULT.start();
        int firstLow =
                (int) Math.round((lowSpread + 1) * Math.max(1, Math.min(start.mostLow(), start.lowCost() / costRatio)));
        return new Settings(
                requireNonNullElse(options.orders(), 10),
                highRadius,
                requireNonNullElse(options.lowRadius(), highRadius * Math.cbrt(costRatio)),
                requireNonNullElse(options.initialHigh(), options.asynchronous() ? firstHigh : 3 * highSpread),
                requireNonNullElse(options.initialLow(), options.asynchronous() ? firstLow : 6 * lowSpread),
                requireNonNullElse(options.scouts(), (int)
                        Math.min(2, Tuning.DEFAULT.scouting().cost() / costRatio)),
                requireNonNullElse(options.batch(), 10),
                haste,
                costRatios);
    }

    /** The high-fidelity runs of an asynchronous start, which is as many as the slots call for, within limits. */
    private static int firstHigh(StudyDefinition study, boolean guided, int forSlots) {
        int d = study.freeVariables().size();
        int most = guided ? 2 : d + 2;
        // Only what a lower fidelity gives can be modelled from one high-fidelity run.
        List<Fidelity> lower = study.fidelities().subList(0, study.fidelities().size() - 1);
        if (study.requiredOutputs().stream()
                .anyMatch(output -> lower.stream().noneMatch(fidelity -> fidelity.gives(output)))) {
            return most;
        }
        // A front needs runs far apart in any case, and those show early whether the lower fidelities can be trusted.
        int least = study.multiObjective() && !guided ? (d + 3) / 2 : 1;
        return Math.max(least, Math.min(most, forSlots));
    }

    /** Whether it gives the gradient of an objective. */
    private static boolean guides(StudyDefinition study, Fidelity fidelity) {
        return study.objectives().stream()
                .anyMatch(objective -> study.gradientOutputs(fidelity).contains(objective.name()));
    }
}
