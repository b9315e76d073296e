package io.winnow.service.fleet;

import io.winnow.model.work.LogTail;
import io.winnow.service.study.EvaluationRow;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The logs of running solvers. A worker sends one only while somebody looks at it. */
@Component
class LiveLogs {
    private final JdbcClient sql;
    private final InstantSource clock;

    LiveLogs(JdbcClient sql, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Holds for half a minute. */
    void watch(EvaluationRow evaluation) {
        Instant now = clock.instant();
        sql.sql("""
        update attempt set watched_until = ?
        where evaluation_id = ? and lease_until is not null and (watched_until is null or watched_until < ?)""")
                .params(Timestamp.from(now.plusSeconds(30)), evaluation.id(), Timestamp.from(now.plusSeconds(20)))
                .update();
    }

    Set<UUID> watched(UUID worker) {
        return sql.sql("select id from attempt where worker_id = ? and lease_until is not null and watched_until > ?")
                .params(worker, Timestamp.from(clock.instant()))
                .query((row, index) -> row.getObject(1, UUID.class))
                .set();
    }

    void store(UUID worker, UUID attempt, LogTail tail) {
        sql.sql("update attempt set log = ?, log_end = ? where id = ? and worker_id = ? and not reported")
                .params(tail.text(), tail.end(), attempt, worker)
                .update();
    }
}
