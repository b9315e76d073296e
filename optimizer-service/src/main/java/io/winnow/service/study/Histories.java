package io.winnow.service.study;

import io.winnow.model.history.CostLedger;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.running.Checkpoint;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.web.Refused;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Reads a study's whole history: a stretch at a time, or in the compact form that the optimizer needs. */
@Component
public class Histories {
    /** So many evaluations are read by one query. */
    public static final int STRETCH = 500;

    /** With gradients, a run may be a hundred times as long. */
    private static final int STRETCH_WITH_GRADIENTS = 100;

    /** The optimizer may take seconds over a longer history. */
    private static final int QUICK = 1000;

    private static final String EVERY_RUN = "";

    private final JdbcClient sql;
    private final Evaluations evaluations;
    private final HeapBudget heap;

    Histories(JdbcClient sql, Evaluations evaluations, HeapBudget heap) {
        this.sql = sql;
        this.evaluations = evaluations;
        this.heap = heap;
    }

    /** The evaluations that it has now, without their gradients. Each pass reads them anew, and holds only a stretch. */
    public Iterable<Evaluation> all(UUID study) {
        int total = evaluations.total(study);
        return () -> stream(study, total, EVERY_RUN, name -> true, false).iterator();
    }

    public Iterable<Evaluation> allWithGradients(UUID study) {
        int total = evaluations.total(study);
        return () -> stream(
                        study, total, EVERY_RUN, name -> true, gradients(study).runs() > 0)
                .iterator();
    }

    /** @param bytes of their text */
    private record StoredGradients(long runs, long bytes) {}

    private StoredGradients gradients(UUID study) {
        return sql.sql("""
                select count(*), coalesce(sum(octet_length(gradients)), 0) from evaluation
                where study_id = ? and gradients is not null""")
                .param(study)
                .query((row, index) -> new StoredGradients(row.getLong(1), row.getLong(2)))
                .single();
    }

    /**
     * What {@link #load} needs for gradients, beyond the {@link Footprint} of the runs. It goes by what is stored, since
     * gradients may be posted or imported that no fidelity declares. A slope's text is no shorter than its eight bytes.
     */
    public long gradientBytes(StudyRow study) {
        StoredGradients stored = gradients(study.id());
        StudyDefinition definition = study.definition();
        int outputs = definition.requiredOutputs().size();
        return Math.min(
                stored.runs() * Footprint.gradients(definition, outputs),
                stored.bytes() + stored.runs() * Footprint.gradients(definition, 1));
    }

    /** With only the outputs that the optimizer looks at, and their gradients. The caller has reserved the memory. */
    public List<Evaluation> load(StudyRow study) {
        return stream(
                        study.id(),
                        evaluations.total(study.id()),
                        EVERY_RUN,
                        Set.copyOf(study.definition().requiredOutputs())::contains,
                        gradients(study.id()).runs() > 0)
                .toList();
    }

    /** For a request. It waits for memory, and gives the work what {@link #load} does. */
    public <T> T with(StudyRow study, Function<List<Evaluation>, T> work) {
        int runs = evaluations.total(study.id());
        return reserving(
                Footprint.of(study.definition(), runs).plus(gradientBytes(study)), runs, () -> work.apply(load(study)));
    }

    /** The same for work that fits no model, and needs only the results of the highest fidelity. */
    public <T> T withHighest(StudyRow study, Function<List<Evaluation>, T> work) {
        StudyDefinition definition = study.definition();
        String highest = definition.highest().name();
        int runs = (int) evaluations.countMatching(study.id(), EvaluationState.SUCCEEDED.name(), highest);
        return reserving(
                Footprint.ofHistory(definition, runs),
                runs,
                () -> work.apply(results(study.id(), highest, Set.copyOf(definition.requiredOutputs())::contains)
                        .toList()));
    }

    private <T> T reserving(Footprint footprint, int runs, Supplier<T> work) {
        try (HeapBudget.Reservation unused = heap.reserve(footprint.bytes())) {
            if (runs > QUICK && TransactionSynchronizationManager.isActualTransactionActive()) {
                sql.sql("set local idle_in_transaction_session_timeout = '5min'")
                        .update();
            }
            return work.get();
        }
    }

    /** The runs of a fidelity that succeeded and are not excluded. A stretch is read only when it is reached. */
    Stream<Evaluation> results(UUID study, String fidelity, Predicate<String> wanted) {
        return stream(study, evaluations.total(study), fidelity, wanted, false);
    }

    /** Refuses to let a study grow to more runs than could be planned.  */
    public void requireRoom(StudyDefinition study, int runs) {
        long most = Footprint.mostRuns(study, heap.capacity());
        if (runs > most) {
            throw new Refused(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The study would hold " + runs + " runs, and this coordinator has memory for " + most
                            + " of its size. Add fewer, or give the coordinator more memory with -Xmx.");
        }
    }

    /** @param only a fidelity for its results alone, or {@link #EVERY_RUN} */
    private Stream<Evaluation> stream(UUID study, int total, String only, Predicate<String> wanted, boolean gradients) {
        int length = gradients ? STRETCH_WITH_GRADIENTS : STRETCH;
        return IntStream.iterate(0, before -> before < total, before -> before + length)
                .boxed()
                .flatMap(before ->
                        stretch(study, before + 1, Math.min(total, before + length), only, wanted, gradients).stream());
    }

    private List<Evaluation> stretch(
            UUID study, int first, int last, String only, Predicate<String> wanted, boolean gradients) {
        Checkpoint.pass();
        return sql.sql("""
                select number, iteration, fidelity, state, variables, outputs, failure, origin, started, excluded, revision,
                       case when ? then gradients end as gradients
                from evaluation where study_id = ? and number between ? and ?
                and (? or fidelity = ? and state = 'SUCCEEDED' and not excluded) order by number""")
                .params(gradients, study, first, last, only.equals(EVERY_RUN), only)
                .query((row, index) -> evaluation(row, wanted))
                .list();
    }

    private static Evaluation evaluation(ResultSet row, Predicate<String> wanted) throws SQLException {
        EvaluationState state = EvaluationState.valueOf(row.getString("state"));
        Evaluation.Origin origin = Evaluation.Origin.valueOf(row.getString("origin"));
        Map<String, Double> outputs = EvaluationRow.NUMBERS.readValue(row.getString("outputs"));
        outputs.keySet().removeIf(wanted.negate());
        String stored = row.getString("gradients");
        Map<String, Map<String, Double>> gradients =
                stored == null ? new HashMap<>() : EvaluationRow.SLOPES.readValue(stored);
        gradients.keySet().removeIf(wanted.negate());
        return new Evaluation(
                row.getInt("number"),
                row.getInt("iteration"),
                row.getString("fidelity").intern(),
                state,
                EvaluationRow.DESIGN.readValue(row.getString("variables")),
                outputs,
                row.getString("failure"),
                origin,
                CostLedger.charges(origin, state, row.getBoolean("started")),
                row.getBoolean("excluded"),
                row.getInt("revision"),
                gradients);
    }
}
