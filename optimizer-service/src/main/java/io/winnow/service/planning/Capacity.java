package io.winnow.service.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.work.Broker;
import io.winnow.model.work.WorkerFeatures;
import io.winnow.service.workers.LiveSlots;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The slots that an asynchronous study may fill now. */
@Component
class Capacity {
    /**
     * @param slots those that are {@linkplain LiveSlots live}
     * @param others the pending runs of other studies
     * @param rivals the studies that want these slots, this one included
     */
    record Share(int slots, int own, int others, int rivals) {
        /** What the others leave, or else a fair share: its runs then wait in the queue, where studies take turns. */
        int free(@Nullable Integer parallel) {
            int share = Math.max(slots - others, (slots + rivals - 1) / rivals);
            return Math.max(0, Math.min(share, requireNonNullElse(parallel, share)) - own);
        }
    }

    private final JdbcClient sql;
    private final LiveSlots liveSlots;

    Capacity(JdbcClient sql, LiveSlots liveSlots) {
        this.sql = sql;
        this.liveSlots = liveSlots;
    }

    Map<String, Share> shares(UUID study, StudyDefinition definition) {
        return definition.fidelities().stream()
                .collect(Collectors.toMap(
                        Fidelity::name,
                        fidelity -> share(
                                study,
                                definition.pool(),
                                fidelity.name(),
                                WorkerFeatures.neededBy(definition, fidelity))));
    }

    static Map<String, Integer> free(Map<String, Share> shares, StudyDefinition definition) {
        return definition.fidelities().stream()
                .collect(Collectors.toMap(
                        Fidelity::name,
                        fidelity -> fidelity.external()
                                ? 0
                                : requireNonNull(shares.get(fidelity.name())).free(fidelity.parallel())));
    }

    private Share share(UUID study, String pool, String fidelity, Set<String> needs) {
        int slots = liveSlots.toPlanFor(pool, fidelity, needs);
        return sql.sql("""
        select :slots as slots,
               count(*) filter (where study_id = :study) as own,
               count(*) filter (where study_id <> :study) as others,
               1 + count(distinct study_id) filter (where study_id <> :study) as rivals
        from evaluation
        where state in ('QUEUED', 'RUNNING') and fidelity = :fidelity
          and (study_id = :study or queue = :queue and (state = 'RUNNING'
              -- A run that waits for a newer worker wants none of these slots.
              or not paused and (published_at is not null or needs <@ cast(:needs as text[]))))""")
                .params(Map.of(
                        "study",
                        study,
                        "fidelity",
                        fidelity,
                        "queue",
                        Broker.queue(pool, fidelity),
                        "slots",
                        slots,
                        "needs",
                        needs.toArray(String[]::new)))
                .query(Share.class)
                .single();
    }
}
