package io.winnow.optimizer.data;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.pareto.Dominance;
import io.winnow.optimizer.running.Checkpoint;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses runs to stand for a fidelity's whole history. */
public final class RepresentativeRuns {
    private static final Tuning.Training TUNED = Tuning.DEFAULT.training();

    private RepresentativeRuns() {}

    /**
     * The best run comes first. Of the rest, one in four is the best that is left and the others are the farthest from
     * those taken, so the start of the list is itself a good subset.
     */
    public static List<Evaluation> of(StudyDefinition study, Fidelity fidelity, List<Evaluation> history, int most) {
        List<Evaluation> ranked = ranked(study, fidelity, history);
        DesignSpace space = new DesignSpace(study, history);
        List<SparsePoint> points = ranked.stream()
                .map(run -> SparsePoint.of(space.toUnit(run.variables())))
                .toList();
        // The distance to the nearest run that is taken, and -1 for one that is itself taken.
        double[] gap = new double[ranked.size()];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        List<Evaluation> taken = new ArrayList<>();
        while (taken.size() < Math.min(most, ranked.size())) {
            Checkpoint.pass();
            boolean forValue = taken.size() % TUNED.oneBestIn() == 0;
            int next = -1;
            for (int i = 0; i < gap.length; i++) {
                if (gap[i] >= 0 && (next < 0 || (!forValue && gap[i] > gap[next]))) {
                    next = i;
                }
            }
            taken.add(ranked.get(next));
            gap[next] = -1;
            for (int i = 0; i < gap.length; i++) {
                gap[i] = Math.min(gap[i], points.get(i).distance(points.get(next)));
            }
        }
        return taken;
    }

    /** With several objectives the front comes first, and in no order, so that a part of it is still spread along it. */
    private static List<Evaluation> ranked(StudyDefinition study, Fidelity fidelity, List<Evaluation> history) {
        Ranking ranking = new Ranking(study);
        List<Evaluation> sorted = ranking.sorted(fidelity, history);
        List<Output> objectives = study.objectives().stream()
                .filter(objective -> fidelity.gives(objective.name()))
                .map(objective -> Output.of(study, objective.name()))
                .toList();
        if (objectives.size() < 2) {
            return sorted;
        }
        List<Evaluation> front = Dominance.front(
                        sorted.stream()
                                .takeWhile(ranking::feasible)
                                .map(run -> Map.entry(
                                        run,
                                        objectives.stream()
                                                .mapToDouble(output -> output.of(run))
                                                .toArray()))
                                .toList(),
                        Map.Entry::getValue)
                .stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(front, new Random(front.size()));
        Set<Integer> numbers = front.stream().map(Evaluation::evaluation).collect(Collectors.toSet());
        return Stream.concat(front.stream(), sorted.stream().filter(run -> !numbers.contains(run.evaluation())))
                .toList();
    }
}
