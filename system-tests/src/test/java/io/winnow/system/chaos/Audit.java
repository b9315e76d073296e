package io.winnow.system.chaos;

import io.winnow.cli.study.StudyApi;
import io.winnow.client.http.ApiClient;
import io.winnow.model.api.Activity;
import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.api.EvaluationDetail.Attempt;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.work.Outcome;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import io.winnow.optimizer.Proposal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Holds what the coordinator stored against the solvers' ledger. */
final class Audit {
    final List<String> lost = new ArrayList<>();
    final List<String> countedTwice = new ArrayList<>();
    final List<String> disturbed = new ArrayList<>();
    final List<String> overBudget = new ArrayList<>();
    final List<String> differing = new ArrayList<>();
    int evaluations;
    int amendments;
    int exclusions;

    /** The runs that began under one revision and ended under a later one. */
    int keptInFlight;

    private final ApiClient client;
    private final Ledger ledger;
    private final Workload workload;
    private final List<Ledger.Run> runs;

    Audit(ApiClient client, Ledger ledger, Workload workload) throws IOException, InterruptedException {
        this.client = client;
        this.ledger = ledger;
        this.workload = workload;
        this.runs = ledger.runs();
        for (Workload.Submitted study : workload.studies) {
            check(study);
        }
    }

    private void check(Workload.Submitted study) throws IOException, InterruptedException {
        StudyApi api = new StudyApi(client);
        StudySummary summary = api.summary(study.id());
        List<Evaluation> history = api.evaluations(study.id(), 0);
        evaluations += history.size();
        if (summary.cost() > study.definition().stop().cost()) {
            overBudget.add(study.key() + " cost " + summary.cost());
        }
        if (summary.evaluations().values().stream().mapToInt(count -> count).sum() != history.size()) {
            countedTwice.add(study.key() + " counts " + summary.evaluations() + " in a history of " + history.size());
        }
        // The history of an asynchronous or a steered study depends on timing. Each of them must still be the true one.
        List<Evaluation> expected = study.steered()
                        || study.definition().strategy().asynchronous()
                ? history.stream()
                        .map(run ->
                                truth(run.evaluation(), run.iteration(), new Proposal(run.fidelity(), run.variables())))
                        .toList()
                : withoutFaults(study.definition());
        List<Evaluation> found = history.stream().map(Audit::withoutProvenance).toList();
        if (summary.state() != StudyState.COMPLETED || !found.equals(expected)) {
            differing.add(study.key() + " is " + summary.state() + ", first at "
                    + found.stream().filter(run -> !expected.contains(run)).findFirst());
        }
        for (Evaluation evaluation : history) {
            check(study, evaluation);
        }
        checkSteering(study, summary, history);
    }

    /** Each result comes from the script of the revision that it names, and what was excluded stays so. */
    private void checkSteering(Workload.Submitted study, StudySummary summary, List<Evaluation> history)
            throws IOException, InterruptedException {
        String route = "/studies/" + study.id();
        List<Activity> amended = client.list(route + "/activity", 0, Activity.class).stream()
                .filter(entry -> entry.action().equals("amend"))
                .toList();
        amendments += amended.size();
        Map<Integer, Integer> versions = new HashMap<>();
        for (int revision = 1; revision <= summary.revision(); revision++) {
            for (JsonNode file : client.get(route + "/files?revision=" + revision, JsonNode.class)
                    .get("items")) {
                if (file.get("path").asString().equals("solve.sh")) {
                    versions.put(
                            revision,
                            workload.steering.versions.get(file.get("sha256").asString()));
                }
            }
        }
        for (EvaluationInfo info : client.list(route + "/evaluations", 0, EvaluationInfo.class)) {
            Evaluation run = info.evaluation();
            if (run.state() == EvaluationState.SUCCEEDED) {
                if (run.outputs().get("version").intValue() != versions.get(run.revision())) {
                    differing.add(study.key() + " ran another script than its revision's: " + run);
                }
                keptInFlight += amended.stream()
                                .anyMatch(entry -> entry.revision() > run.revision()
                                        && entry.time().isBefore(info.ended()))
                        ? 1
                        : 0;
            }
        }
        for (int number : workload.steering.excluded.getOrDefault(study.id(), Set.of())) {
            exclusions++;
            if (!history.get(number - 1).excluded()
                    || (summary.best() != null && summary.best().evaluation() == number)) {
                differing.add(study.key() + " counts the excluded evaluation " + number);
            }
        }
    }

    private void check(Workload.Submitted study, Evaluation evaluation) throws IOException, InterruptedException {
        String name = study.key() + " " + evaluation.evaluation();
        List<Attempt> attempts = client.get(
                        "/studies/" + study.id() + "/evaluations/" + evaluation.evaluation(), EvaluationDetail.class)
                .attempts();
        // A worker that is frozen between its claim and its solver's start may start that solver after the one that
        // replaced it.
        Map<UUID, Long> claims = attempts.stream()
                .collect(Collectors.toMap(
                        Attempt::id, attempt -> attempt.started().toEpochMilli()));
        ToLongFunction<Ledger.Run> claimed = run -> claims.getOrDefault(run.attempt(), run.started());
        List<Ledger.Run> own = runs.stream()
                .filter(run -> run.study().equals(study.key()) && run.evaluation() == evaluation.evaluation())
                .sorted(Comparator.comparingLong(claimed))
                .toList();
        Set<UUID> stored = attempts.stream()
                .filter(attempt -> attempt.outcome() == Outcome.SUCCEEDED)
                .map(Attempt::id)
                .collect(Collectors.toSet());
        for (int i = 0; i < own.size(); i++) {
            Ledger.Run run = own.get(i);
            boolean last = i == own.size() - 1;
            boolean superfluous = own.stream()
                    .anyMatch(other ->
                            !other.equals(run) && stored.contains(other.attempt()) && other.started() < run.started());
            if (run.end().equals("finished")
                    && !stored.contains(run.attempt())
                    && !ledger.killedBeforeSpooling(run)
                    && !superfluous) {
                lost.add(run.toString());
            }
            // A run that was cut short or followed by another needs an excuse on its own node, or a rival that won.
            boolean excused = run.end().equals("failed")
                    || run.node().startsWith("broken")
                    || (run.end().isEmpty() && i > 0 && superfluous)
                    || ledger.disturbed(
                            run.node(),
                            claimed.applyAsLong(run),
                            last ? Long.MAX_VALUE : own.get(i + 1).started());
            if ((!last || run.end().isEmpty()) && !excused) {
                disturbed.add(run.toString());
            }
        }
        if (evaluation.state() == EvaluationState.SUCCEEDED) {
            boolean genuine = own.stream()
                    .anyMatch(run -> run.end().equals("finished")
                            && run.pid() == evaluation.outputs().get("pid").longValue());
            if (!genuine || !evaluation.outputs().equals(workload.firstSeen.get(name))) {
                countedTwice.add(name + " holds " + evaluation.outputs() + " after " + workload.firstSeen.get(name));
            }
        }
    }

    private static Evaluation withoutProvenance(Evaluation run) {
        Map<String, Double> outputs = new HashMap<>(run.outputs());
        outputs.keySet().removeAll(Set.of("pid", "version"));
        return new Evaluation(
                run.evaluation(),
                run.iteration(),
                run.fidelity(),
                run.state(),
                run.variables(),
                outputs,
                run.failure());
    }

    private static Evaluation truth(int number, int iteration, Proposal proposal) {
        Optional<Double> y =
                Ledger.value(proposal.fidelity(), (double) proposal.variables().get("a"), (double)
                        proposal.variables().get("b"));
        return new Evaluation(
                number,
                iteration,
                proposal.fidelity(),
                y.isPresent() ? EvaluationState.SUCCEEDED : EvaluationState.FAILED,
                proposal.variables(),
                y.map(value -> Map.of("y", value)).orElse(Map.of()),
                y.isPresent() ? null : "exit 3: diverged");
    }

    /** The optimizer on its own, with every result there at once. */
    private static List<Evaluation> withoutFaults(StudyDefinition study) {
        List<Evaluation> history = new ArrayList<>();
        Optimizer optimizer = Optimizer.of(study);
        Decision decision = optimizer.next(history, null);
        while (decision instanceof Decision.Propose batch) {
            for (Proposal proposal : batch.proposals()) {
                history.add(truth(history.size() + 1, batch.iteration(), proposal));
            }
            decision = optimizer.next(history, batch.reasons());
        }
        return history;
    }

    @Override
    public String toString() {
        return "%d studies, %d evaluations, %d amendments over %d runs in flight, %d exclusions, %d solver runs: %d lost, %d counted twice, %d healthy runs stopped or repeated, %d over budget, %d histories differ"
                .formatted(
                        workload.studies.size(),
                        evaluations,
                        amendments,
                        keptInFlight,
                        exclusions,
                        runs.size(),
                        lost.size(),
                        countedTwice.size(),
                        disturbed.size(),
                        overBudget.size(),
                        differing.size());
    }
}
