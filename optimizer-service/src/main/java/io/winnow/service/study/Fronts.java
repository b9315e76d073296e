package io.winnow.service.study;

import static java.util.Objects.requireNonNull;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Rank;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.FrontRuns;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Finds the front of a study with several objectives. */
@Component
public class Fronts {

    /** @param ranks as {@link FrontRuns#ranks} */
    record Front(
            List<StudySummary.Best> members,
            double hypervolume,
            Map<String, Double> reference,
            Map<Integer, Rank> ranks) {}

    private final ResultsCache<Front> fronts = new ResultsCache<>();
    private final ResultsCache<Map<Integer, Double>> rises = new ResultsCache<>();
    private final Evaluations evaluations;
    private final Histories histories;

    Fronts(Evaluations evaluations, Histories histories) {
        this.evaluations = evaluations;
        this.histories = histories;
    }

    Front of(StudyRow stored, StudyDefinition study) {
        return fronts.get(
                stored.id(),
                version(stored, study),
                () -> withRuns(stored, study, runs -> {
                    FrontRuns front = new FrontRuns(study, runs);
                    return new Front(
                            members(stored, study, front), front.hypervolume(), front.reference(), front.ranks());
                }));
    }

    /** The numbers of the runs that are on it. A study with one objective has none. */
    public Set<Integer> members(StudyRow stored) {
        StudyDefinition study = stored.definition();
        return study.multiObjective()
                ? of(stored, study).members().stream()
                        .map(StudySummary.Best::evaluation)
                        .collect(Collectors.toSet())
                : Set.of();
    }

    /** The hypervolume after the first feasible run and after each that raised it, by their numbers, taking the runs as they ended. */
    public Map<Integer, Double> rises(StudyRow stored) {
        StudyDefinition study = stored.definition();
        return rises.get(
                stored.id(),
                version(stored, study),
                () -> withRuns(stored, study, runs -> {
                    Map<Integer, Integer> places = new HashMap<>();
                    evaluations
                            .resultsAsTheyEnded(stored.id(), study.highest().name())
                            .forEach(number -> places.put(number, places.size()));
                    List<Evaluation> ordered = runs.stream()
                            .sorted(Comparator.comparing(run -> places.getOrDefault(run.evaluation(), -1)))
                            .toList();
                    return rises(new FrontRuns(study, ordered).progress());
                }));
    }

    private static Map<Integer, Double> rises(Map<Integer, Double> progress) {
        Map<Integer, Double> rises = new HashMap<>();
        double most = -1;
        for (Map.Entry<Integer, Double> step : progress.entrySet()) {
            if (step.getValue() > most) {
                most = step.getValue();
                rises.put(step.getKey(), most);
            }
        }
        return rises;
    }

    /** Only the model that judges a noisy fidelity needs the lower ones. */
    private <T> T withRuns(StudyRow stored, StudyDefinition study, Function<List<Evaluation>, T> work) {
        return study.highest().noisy() ? histories.with(stored, work) : histories.withHighest(stored, work);
    }

    private long version(StudyRow stored, StudyDefinition study) {
        return study.highest().noisy()
                ? evaluations.resultsVersion(stored)
                : evaluations.resultsVersion(stored, study.highest().name());
    }

    /** Their rows are read again, since a loaded history has only the outputs that the optimizer looks at. */
    private List<StudySummary.Best> members(StudyRow stored, StudyDefinition study, FrontRuns front) {
        Integer[] numbers = front.members().stream()
                .map(member -> member.run().evaluation())
                .toArray(Integer[]::new);
        Map<Integer, Evaluation> whole = evaluations.numbered(stored.id(), numbers).stream()
                .collect(Collectors.toMap(EvaluationRow::number, EvaluationRow::view));
        return front.members().stream()
                .map(member -> {
                    Evaluation run = requireNonNull(whole.get(member.run().evaluation()));
                    Map<String, Estimate> estimates = member.estimates();
                    return new StudySummary.Best(
                            run.evaluation(),
                            run.variables(),
                            run.outputs(),
                            estimates.get(study.objective().name()),
                            estimates,
                            List.of());
                })
                .toList();
    }
}
