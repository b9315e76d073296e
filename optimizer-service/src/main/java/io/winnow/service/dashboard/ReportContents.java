package io.winnow.service.dashboard;

import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.insight.Convergence;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Histories;
import io.winnow.service.study.IterationRow;
import io.winnow.service.study.Iterations;
import io.winnow.service.study.StudyRow;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Chooses what a report holds. That is the whole study, unless it is too long for a page. */
@Component
class ReportContents {
    static final int MOST_RUNS = 5000;
    private static final int LEAST_RUNS = 10;

    // Of their stored text.
    private static final int MOST_BYTES_OF_RUNS = 8_000_000;
    private static final int MOST_BYTES_OF_ITERATIONS = 4_000_000;

    /** What a page adds to a run's stored text, with its point of progress. */
    private static final int FURTHER_BYTES_PER_RUN = 500;

    /** The best, the improvements or the front, and the latest may each take one place in so many. */
    private static final int SHARES = 5;

    /**
     * The size of a study.
     *
     * @param widest the bytes of its largest run
     */
    record Extent(int runs, long bytes, long widest, int iterations, long iterationBytes) {
        int runsKept() {
            return runs <= MOST_RUNS && bytes <= MOST_BYTES_OF_RUNS
                    ? runs
                    : (int) Math.min(runs, Math.max(LEAST_RUNS, Math.min(MOST_RUNS, MOST_BYTES_OF_RUNS / widest)));
        }

        /** About how long the report's data is. */
        long bytesKept() {
            return Math.min(bytes, MOST_BYTES_OF_RUNS)
                    + (long) FURTHER_BYTES_PER_RUN * runsKept()
                    + Math.min(iterationBytes, MOST_BYTES_OF_ITERATIONS);
        }
    }

    private final JdbcClient sql;
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final Convergence convergence;
    private final InstantSource clock;

    ReportContents(
            JdbcClient sql,
            Evaluations evaluations,
            Iterations iterations,
            Convergence convergence,
            InstantSource clock) {
        this.sql = sql;
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.convergence = convergence;
        this.clock = clock;
    }

    Extent measure(UUID study) {
        return sql.sql("""
                select * from
                (select count(*) as runs, coalesce(sum(size), 0) as bytes, coalesce(max(size), 0) as widest
                 from (select octet_length(variables) + octet_length(outputs) + coalesce(octet_length(failure), 0) as size
                       from evaluation where study_id = :study) sizes) e,
                (select count(*) as iterations, coalesce(sum(octet_length(reasons)), 0) as iteration_bytes
                 from iteration where study_id = :study) i""").param("study", study).query(Extent.class).single();
    }

    ReportPage.Data of(StudyRow study, Extent extent, StudySummary summary, ReportPage.Modelled modelled) {
        boolean several = study.definition().multiObjective();
        Set<Integer> kept = extent.runsKept() == extent.runs()
                ? IntStream.rangeClosed(1, extent.runs()).boxed().collect(Collectors.toSet())
                : choose(study, summary, extent.runs(), extent.runsKept());
        List<IterationRow.View> latest =
                iterations.latest(study.id(), extent.iterations(), MOST_BYTES_OF_ITERATIONS).stream()
                        .map(IterationRow::view)
                        .toList();
        List<String> omissions = new ArrayList<>();
        if (kept.size() < extent.runs()) {
            omissions.add(String.format(
                    Locale.ROOT,
                    "This report holds %,d of the study's %,d runs: the best of each fidelity, %s,"
                            + " the latest, and others at even steps. Its plots and tables show only those. 'winnow export' gives them all.",
                    kept.size(),
                    extent.runs(),
                    several ? "those on the front" : "those that improved on the best"));
        }
        if (latest.size() < extent.iterations()) {
            omissions.add(String.format(
                    Locale.ROOT,
                    "This report has the reasons of only the last %,d iterations. 'winnow export --json' gives them all.",
                    latest.size()));
        }
        return new ReportPage.Data(
                summary,
                study.definition(),
                runs(study.id(), kept),
                evaluations.tally(study.id()),
                progress(study, kept),
                several ? convergence.hypervolume(study) : List.of(),
                latest,
                modelled,
                omissions,
                clock.instant());
    }

    /** A stretch at a time, since the rows hold gradients, which a report does not show and has no room for. */
    private List<EvaluationInfo> runs(UUID study, Set<Integer> numbers) {
        Integer[] sorted = numbers.stream().sorted().toArray(Integer[]::new);
        List<EvaluationInfo> runs = new ArrayList<>();
        for (int start = 0; start < sorted.length; start += Histories.STRETCH) {
            evaluations
                    .numbered(
                            study,
                            Arrays.copyOfRange(sorted, start, Math.min(sorted.length, start + Histories.STRETCH)))
                    .forEach(row -> runs.add(row.infoWithoutGradients()));
        }
        return runs;
    }

    private List<ReportPage.Step> progress(StudyRow study, Set<Integer> kept) {
        List<ReportPage.Step> steps = new ArrayList<>();
        AtomicInteger order = new AtomicInteger();
        convergence.forEach(study, (evaluation, improves, point) -> {
            order.incrementAndGet();
            if (kept.contains(evaluation)) {
                steps.add(new ReportPage.Step(point.get(), order.get()));
            }
        });
        return steps;
    }

    private Set<Integer> choose(StudyRow study, StudySummary summary, int runs, int most) {
        int share = most / SHARES;
        List<StudySummary.Best> front = summary.front();
        Set<Integer> kept = new HashSet<>(front == null ? improvements(study, share) : spread(front, share));
        Optional.ofNullable(summary.baseline()).ifPresent(baseline -> kept.add(baseline.evaluation()));
        // At a noisy fidelity the model chooses it, so it need not be among the best values.
        Optional.ofNullable(summary.best()).ifPresent(best -> kept.add(best.evaluation()));
        StudyDefinition definition = study.definition();
        for (Fidelity fidelity : definition.fidelities()) {
            kept.addAll(best(
                    study.id(),
                    fidelity,
                    fidelity.equals(definition.highest())
                            ? share
                            : share / (definition.fidelities().size() - 1)));
        }
        IntStream.range(0, share).forEach(back -> kept.add(runs - back));
        long rest = (long) most - kept.size();
        LongStream.range(0, rest).forEach(step -> kept.add((int) (1 + step * runs / rest)));
        return kept;
    }

    /** At even steps along the front. */
    private static List<Integer> spread(List<StudySummary.Best> front, int most) {
        int steps = Math.min(most, front.size());
        return LongStream.range(0, steps)
                .mapToObj(step -> front.get((int) (step * front.size() / steps)).evaluation())
                .toList();
    }

    /** The latest of them. */
    private Collection<Integer> improvements(StudyRow study, int most) {
        Deque<Integer> latest = new ArrayDeque<>();
        convergence.forEach(study, (evaluation, improves, point) -> {
            if (improves) {
                latest.addLast(evaluation);
            }
            if (latest.size() > most) {
                latest.removeFirst();
            }
        });
        return latest;
    }

    private List<Integer> best(UUID study, Fidelity fidelity, int most) {
        return sql.sql("""
                select number from evaluation where study_id = ? and fidelity = ? and objective is not null and not excluded
                order by violation, objective, number limit ?""")
                .params(study, fidelity.name(), most)
                .query((row, index) -> row.getInt(1))
                .list();
    }
}
