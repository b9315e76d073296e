package io.winnow.optimizer.model;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.data.OutputTransform;
import io.winnow.optimizer.data.TrainingSet;
import io.winnow.optimizer.pareto.Dominance;
import io.winnow.optimizer.pareto.Hypervolume;
import io.winnow.optimizer.pareto.ReferencePoint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The feasible runs of the highest fidelity that no other dominates. If that fidelity is noisy they would be mostly the
 * luckiest, so from the second result on they go by the model's estimates.
 */
public final class FrontRuns {
    /** @param estimates of the objectives, if the model has judged it; and else none */
    public record Member(Evaluation run, Map<String, Estimate> estimates) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    private record Judged(Member member, double[] values) {}

    private final List<Objective> objectives;
    private final Map<Integer, Rank> infeasible = new HashMap<>();
    private final List<Judged> feasible;
    private final List<Judged> front;

    /** Signed so that smaller is better. With no feasible run it has only the thresholds, and infinity for the rest. */
    private final double[] reference;

    public FrontRuns(StudyDefinition study, List<Evaluation> history) {
        objectives = study.objectives();
        Ranking ranking = new Ranking(study);
        List<Evaluation> results = history.stream()
                .filter(run -> run.fidelity().equals(study.highest().name()) && ranking.hasResult(run))
                .toList();
        for (Evaluation run : results) {
            Rank rank = ranking.rank(run);
            if (!rank.feasible()) {
                infeasible.put(run.evaluation(), new Rank(rank.violation(), 0));
            }
        }
        Function<Evaluation, Map<String, Estimate>> estimates =
                study.highest().noisy() && results.size() > infeasible.size()
                        ? byModel(study, history)
                        : run -> Map.of();
        feasible = results.stream()
                .filter(run -> !infeasible.containsKey(run.evaluation()))
                .map(run -> judge(new Member(run, estimates.apply(run))))
                .toList();
        front = Dominance.front(feasible, Judged::values);
        reference = front.isEmpty()
                ? thresholds(objectives)
                : ReferencePoint.of(
                        front.stream().map(Judged::values).toList(),
                        thresholds(objectives),
                        value -> value == 0 ? 1 : ReferencePoint.MARGIN * Math.abs(value));
    }

    /** Signed so that smaller is better, and infinite where there is none. */
    static double[] thresholds(List<Objective> objectives) {
        return objectives.stream()
                .mapToDouble(objective -> objective.threshold() == null
                        ? Double.POSITIVE_INFINITY
                        : objective.minimized(objective.threshold()))
                .toArray();
    }

    private static Function<Evaluation, Map<String, Estimate>> byModel(
            StudyDefinition study, List<Evaluation> history) {
        TrainingSet data = new TrainingSet(study, history);
        ModelFitter fitter = ModelFitter.ofResults(data, Reasons.withoutModel(List.of()));
        List<OutputModel> models = study.objectives().stream()
                .filter(objective -> fitter.canBeJudged())
                .map(objective -> fitter.fit(objective.name()))
                .toList();
        return run -> {
            Map<String, Estimate> estimates = new LinkedHashMap<>();
            models.forEach(model ->
                    estimates.put(model.name(), model.predict(data.space().toUnit(run.variables()))));
            return estimates;
        };
    }

    /** Adding zero turns a negative zero, which would sort on its own, into a plain one. */
    private Judged judge(Member member) {
        return new Judged(
                member,
                objectives.stream()
                        .mapToDouble(objective -> {
                            Estimate estimate = member.estimates().get(objective.name());
                            return 0.0
                                    + objective.minimized(
                                            estimate != null
                                                    ? estimate.mean()
                                                    : requireNonNull(member.run()
                                                            .outputs()
                                                            .get(objective.name())));
                        })
                        .toArray());
    }

    /** The best in the first objective comes first. */
    public List<Member> members() {
        return front.stream().map(Judged::member).toList();
    }

    /** By objective, in its own units. While no run is feasible it has only the thresholds. */
    public Map<String, Double> reference() {
        Map<String, Double> byName = new LinkedHashMap<>();
        IntStream.range(0, reference.length)
                .filter(j -> Double.isFinite(reference[j]))
                .forEach(j -> byName.put(
                        objectives.get(j).name(), 0.0 + objectives.get(j).minimized(reference[j])));
        return byName;
    }

    /** In the product of the objectives' units. */
    public double hypervolume() {
        return finite(Arrays.stream(gains(front)).sum());
    }

    /** By the number of each feasible run, in the order of the history: the hypervolume up to it, from today's reference point. */
    public Map<Integer, Double> progress() {
        Map<Integer, Double> progress = new LinkedHashMap<>();
        double[] gains = gains(feasible);
        double sum = 0;
        for (int i = 0; i < gains.length; i++) {
            sum += gains[i];
            progress.put(feasible.get(i).member().run().evaluation(), finite(sum));
        }
        return progress;
    }

    private double[] gains(List<Judged> runs) {
        return Hypervolume.gains(runs.stream().map(Judged::values).toList(), reference);
    }

    /** Values near the largest double can overflow a volume, and leave no number at all. */
    private static double finite(double volume) {
        return Double.isNaN(volume) ? Double.MAX_VALUE : OutputTransform.finite(volume);
    }

    /**
     * By the number of each result, a rank that beats the earlier ones if it was a gain: if it added hypervolume, or while there
     * is none, if it came nearer to being feasible or to the thresholds.
     */
    public Map<Integer, Rank> ranks() {
        Map<Integer, Rank> ranks = new HashMap<>(infeasible);
        Map<Integer, Double> progress = progress();
        for (Judged run : feasible) {
            int number = run.member().run().evaluation();
            double shortfall = IntStream.range(0, reference.length)
                    .mapToDouble(j -> Math.max(0, run.values()[j] - reference[j])
                            / (reference[j] == 0 ? 1 : Math.abs(reference[j])))
                    .sum();
            double volume = requireNonNull(progress.get(number));
            ranks.put(number, new Rank(0, volume > 0 ? -volume : finite(shortfall)));
        }
        return ranks;
    }
}
