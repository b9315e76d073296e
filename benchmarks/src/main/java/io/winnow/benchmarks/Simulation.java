package io.winnow.benchmarks;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.CostLedger;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.Observation;
import io.winnow.model.history.Rank;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Incumbent;
import io.winnow.optimizer.Optimizer;
import io.winnow.optimizer.Proposal;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.model.FrontRuns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs one study to its end on a simulated farm. */
final class Simulation {
    private final StudyDefinition study;
    private final Objective objective;
    private final Solver solver;
    private final FarmClock clock;
    private final int imported;
    private final List<Evaluation> history = new ArrayList<>();
    private final List<BenchRun.Improvement> improvements = new ArrayList<>();
    private final Ranking ranking;
    private final @Nullable Predicate<Map<String, Object>> solved;
    private @Nullable Rank leader;

    /** By the number of each run, in the order in which they ended: the cost and time by then. */
    private final Map<Integer, BenchRun.Improvement> endings = new LinkedHashMap<>();

    Simulation(Problem problem, Farm farm) {
        study = problem.study();
        objective = study.objective();
        solver = problem.solver();
        solved = problem.solved();
        ranking = new Ranking(study);
        clock = new FarmClock(farm, study.seed());
        for (Observation run : problem.imported()) {
            history.add(new Evaluation(
                            history.size() + 1,
                            0,
                            run.fidelity(),
                            run.outputs() == null ? EvaluationState.FAILED : EvaluationState.SUCCEEDED,
                            run.variables(),
                            requireNonNullElse(run.outputs(), Map.of()),
                            run.failure(),
                            Evaluation.Origin.KNOWN,
                            false)
                    .withGradients(run.gradients()));
        }
        history.forEach(this::consider);
        imported = history.size();
    }

    BenchRun run() throws InterruptedException {
        return run(batch -> {});
    }

    /** @param observer is shown each decision that proposes runs */
    BenchRun run(Consumer<Decision.Propose> observer) throws InterruptedException {
        long started = System.nanoTime();
        Optimizer optimizer = Optimizer.of(study);
        Reasons previous = null;
        int iterations = 0;
        // The simulated clock has no unit to compare a duration with, so this one rule goes by the real clock.
        Duration limit = study.stop().time();
        for (Decision decision = optimizer.next(history, null, freeSlots());
                !(decision instanceof Decision.Finish);
                decision = optimizer.next(history, previous, freeSlots())) {
            if (decision instanceof Decision.Propose batch) {
                observer.accept(batch);
                launch(batch);
                previous = batch.reasons();
                iterations = batch.iteration();
            }
            awaitResults();
            if (limit != null && Duration.ofNanos(System.nanoTime() - started).compareTo(limit) >= 0) {
                break;
            }
        }
        Optional<Incumbent> best = Incumbent.of(study, history);
        List<Evaluation> ended = history.stream()
                .filter(run -> run.charged() && !run.state().pending())
                .toList();
        List<Evaluation> later =
                ended.stream().filter(run -> run.iteration() > 0).toList();
        CostLedger ledger = CostLedger.of(study, history);
        Map<String, Integer> counts = new LinkedHashMap<>();
        study.fidelities()
                .forEach(fidelity -> counts.put(fidelity.name(), ledger.runs().getOrDefault(fidelity.name(), 0)));
        FrontRuns front = study.multiObjective() ? new FrontRuns(study, inOrderOfEnding()) : null;
        return new BenchRun(
                study.seed(),
                best.filter(this::reaches).isPresent(),
                iterations,
                clock.now(),
                ledger.cost().doubleValue(),
                counts,
                failed(ended),
                later.size(),
                failed(later),
                best.map(found -> shown(found.run())).orElse(null),
                front == null
                        ? null
                        : front.members().stream()
                                .map(member -> shown(member.run()))
                                .toList(),
                front == null ? null : front.hypervolume(),
                front == null ? null : front.reference(),
                ranking.sorted(study.highest(), history).stream()
                        .filter(run -> run.variables().equals(study.baseline()))
                        .findFirst()
                        .map(Simulation::shown)
                        .orElse(null),
                front == null ? improvements : growth(front));
    }

    private static BenchRun.Best shown(Evaluation run) {
        return new BenchRun.Best(run.variables(), run.outputs());
    }

    private List<Evaluation> inOrderOfEnding() {
        return endings.keySet().stream().map(number -> history.get(number - 1)).toList();
    }

    /** The reference point may be known only at the end, so the hypervolume's course is worked out then. */
    private List<BenchRun.Improvement> growth(FrontRuns front) {
        Map<Integer, Double> volumes = front.progress();
        return endings.entrySet().stream()
                .filter(ending -> volumes.containsKey(ending.getKey()))
                .map(ending -> new BenchRun.Improvement(
                        ending.getValue().cost(), ending.getValue().time(), volumes.getOrDefault(ending.getKey(), 0.0)))
                .toList();
    }

    private static int failed(List<Evaluation> runs) {
        return (int) runs.stream()
                .filter(run -> run.state() == EvaluationState.FAILED)
                .count();
    }

    private boolean reaches(Incumbent best) {
        if (solved != null) {
            return solved.test(best.run().variables());
        }
        Double target = study.stop().target();
        return target != null
                && (best.estimate() == null
                                ? least()
                                : objective.minimized(best.estimate().mean()))
                        <= objective.minimized(target);
    }

    private Map<String, Integer> freeSlots() {
        return study.fidelities().stream().collect(Collectors.toMap(Fidelity::name, clock::freeSlots));
    }

    private void launch(Decision.Propose batch) {
        for (Proposal proposal : batch.proposals()) {
            clock.schedule(study.fidelity(proposal.fidelity()));
            history.add(new Evaluation(
                    history.size() + 1,
                    batch.iteration(),
                    proposal.fidelity(),
                    EvaluationState.RUNNING,
                    proposal.variables(),
                    Map.of(),
                    null));
        }
    }

    /** The next one, or for a batch strategy all. */
    private void awaitResults() throws InterruptedException {
        double before = least();
        if (study.strategy().asynchronous()) {
            evaluate(imported + clock.awaitOne());
        } else {
            clock.awaitAll();
            for (int index = imported; index < history.size(); index++) {
                if (history.get(index).state().pending()) {
                    evaluate(index);
                }
            }
        }
        if (least() < before) {
            improvements.add(new BenchRun.Improvement(
                    CostLedger.of(study, history).cost().doubleValue(), clock.now(), objective.minimized(least())));
        }
    }

    private void evaluate(int index) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Evaluation run = history.get(index);
        Optional<Map<String, Double>> result = solver.run(run.fidelity(), run.evaluation(), run.variables())
                .filter(outputs -> study.requiredOutputs(study.fidelity(run.fidelity())).stream()
                        .allMatch(name -> Double.isFinite(outputs.getOrDefault(name, Double.NaN))));
        history.set(
                index,
                new Evaluation(
                                run.evaluation(),
                                run.iteration(),
                                run.fidelity(),
                                result.isPresent() ? EvaluationState.SUCCEEDED : EvaluationState.FAILED,
                                run.variables(),
                                result.orElse(Map.of()),
                                null)
                        .withGradients(
                                result.isEmpty()
                                                || study.fidelity(run.fidelity())
                                                        .gradients()
                                                        .isEmpty()
                                        ? Map.of()
                                        : solver.gradients(run.fidelity(), run.evaluation(), run.variables())));
        consider(history.get(index));
    }

    private void consider(Evaluation run) {
        if (study.multiObjective()) {
            endings.put(
                    run.evaluation(),
                    new BenchRun.Improvement(
                            run.charged() ? CostLedger.of(study, history).cost().doubleValue() : 0, clock.now(), 0));
        }
        if (run.fidelity().equals(study.highest().name()) && ranking.hasResult(run)) {
            Rank rank = ranking.rank(run);
            if (rank.beats(leader)) {
                leader = rank;
            }
        }
    }

    /** The best feasible value so far, signed so that smaller is better. */
    private double least() {
        return leader != null && leader.feasible() ? leader.value() : Double.POSITIVE_INFINITY;
    }
}
