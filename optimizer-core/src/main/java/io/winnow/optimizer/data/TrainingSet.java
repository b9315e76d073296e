package io.winnow.optimizer.data;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The runs that the models hold. Of a long history that is a part, since their time grows with the cube of the runs. */
public final class TrainingSet {
    private static final Tuning.Training TUNED = Tuning.DEFAULT.training();

    private final StudyDefinition study;
    /** How each is scaled depends on the whole history, which a model that is kept must not hold on to. */
    private final Map<String, Output> outputs = new HashMap<>();

    private final DesignSpace space;
    private final List<Evaluation> runs;
    private final List<Observations> objective;
    private final ModelSize size;

    /** The models of all outputs share these. */
    private final Map<Evaluation, double[]> points = Collections.synchronizedMap(new IdentityHashMap<>());

    public TrainingSet(StudyDefinition study, List<Evaluation> history) {
        this.study = study;
        study.requiredOutputs().forEach(name -> outputs.put(name, Output.of(study, name, history)));
        space = new DesignSpace(study, history);
        size = new ModelSize(study);
        runs = choose(study, history, size.mostRuns());
        objective = observe(study.objective().name());
    }

    private double[] point(Evaluation run) {
        return points.computeIfAbsent(run, key -> space.toUnit(run.variables()));
    }

    /** Whether its models should save memory at the cost of speed. */
    public boolean compact() {
        return size.compact(
                objective.stream().mapToInt(level -> level.samples().size()).sum());
    }

    public StudyDefinition study() {
        return study;
    }

    public DesignSpace space() {
        return space;
    }

    /** The objective at each fidelity. */
    public List<Observations> objective() {
        return objective;
    }

    /** An output at each fidelity. */
    public List<Observations> of(String output) {
        return output.equals(study.objective().name()) ? objective : observe(output);
    }

    private List<Observations> observe(String output) {
        return Observations.of(study, this::point, requireNonNull(outputs.get(output)), runs);
    }

    private static List<Evaluation> choose(StudyDefinition study, List<Evaluation> history, int room) {
        if (history.size() <= Math.min(room, TUNED.wholeHistory())) {
            return history;
        }
        double share = Math.min(
                1, (double) room / study.fidelities().size() / (TUNED.representativeRuns() + TUNED.latestRuns()));
        Set<Integer> kept = new HashSet<>();
        for (Fidelity fidelity : study.fidelities()) {
            List<Evaluation> runs = history.stream()
                    .filter(run -> run.fidelity().equals(fidelity.name()))
                    .toList();
            Stream.of(
                            RepresentativeRuns.of(study, fidelity, runs, (int) (share * TUNED.representativeRuns())),
                            latest(runs, Evaluation::charged, (int) (share * TUNED.latestRuns())),
                            latest(runs, run -> run.state() != EvaluationState.SUCCEEDED, (int)
                                    (share * TUNED.latestFailures())))
                    .flatMap(List::stream)
                    .forEach(run -> kept.add(run.evaluation()));
        }
        return history.stream().filter(run -> kept.contains(run.evaluation())).toList();
    }

    private static List<Evaluation> latest(List<Evaluation> runs, Predicate<Evaluation> which, int most) {
        List<Evaluation> all = runs.stream().filter(which).toList();
        return all.subList(Math.max(0, all.size() - most), all.size());
    }
}
