package io.winnow.service.workers;

import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Registration;
import io.winnow.service.web.Refused;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

@Component
public class Workers {
    private static final TypeReference<Map<String, Integer>> SLOTS = new TypeReference<>() {};
    private static final String SELECT = """
            select id, token_id, key_sha256, tenure, name, pool, slots, accepting, seen_at, fidelity, proven, failures, failed_at,
                   features, max_runs
            from worker left join standing on worker_id = id
            """;

    private final JdbcTemplate sql;

    Workers(JdbcTemplate sql) {
        this.sql = sql;
    }

    Optional<WorkerRow> find(UUID id) {
        return select("where id = ?", id).stream().findAny();
    }

    public WorkerRow require(UUID id) {
        return find(id).orElseThrow(() -> Refused.notFound("worker " + id));
    }

    public List<WorkerRow> seenSince(Instant since) {
        return select("where seen_at > ? order by name, id", Timestamp.from(since));
    }

    public boolean anySeenSince(Instant since) {
        return Boolean.TRUE.equals(sql.queryForObject(
                "select exists (select from worker where seen_at > ?)", Boolean.class, Timestamp.from(since)));
    }

    private List<WorkerRow> select(String condition, Object value) {
        Map<UUID, WorkerRow> found = new LinkedHashMap<>();
        sql.query(
                SELECT + condition,
                row -> {
                    WorkerRow worker = worker(row);
                    List<WorkerHealth.Status> health =
                            found.computeIfAbsent(worker.id(), id -> worker).health();
                    if (row.getString(10) != null) {
                        health.add(new WorkerHealth.Status(
                                row.getString(10),
                                row.getBoolean(11),
                                row.getInt(12),
                                row.getTimestamp(13).toInstant()));
                    }
                },
                value);
        return List.copyOf(found.values());
    }

    private static WorkerRow worker(ResultSet row) throws SQLException {
        return new WorkerRow(
                row.getObject(1, UUID.class),
                row.getObject(2, UUID.class),
                row.getString(3),
                row.getObject(4, UUID.class),
                row.getString(5),
                row.getString(6),
                Json.MAPPER.readValue(row.getString(7), SLOTS),
                new TreeSet<>(List.of((String[]) row.getArray(14).getArray())),
                row.getObject(15, Integer.class),
                row.getBoolean(8),
                row.getTimestamp(9).toInstant(),
                new ArrayList<>());
    }

    void save(UUID id, Registration registration, UUID token, Instant now) {
        sql.update(
                """
                insert into worker (id, token_id, key_sha256, tenure, name, pool, slots, accepting, seen_at, features, max_runs)
                values (?, ?, ?, ?, ?, ?, ?, true, ?, ?, ?)
                on conflict (id) do update
                set (token_id, key_sha256, tenure, name, pool, slots, accepting, seen_at, features, max_runs) = (
                    excluded.token_id, excluded.key_sha256, excluded.tenure, excluded.name, excluded.pool, excluded.slots,
                    true, excluded.seen_at, excluded.features, excluded.max_runs)""",
                id,
                token,
                Sha256.of(registration.key()),
                registration.tenure(),
                registration.name(),
                registration.pool(),
                Json.MAPPER.writeValueAsString(registration.slots()),
                Timestamp.from(now),
                registration.features().toArray(String[]::new),
                registration.maxRuns());
    }

    /** A statement of its own, so that a coordinator which hangs holds no lock that a heartbeat needs. */
    void heard(UUID id, Heartbeat heartbeat, Instant now) {
        sql.update(
                "update worker set seen_at = ?, accepting = ?, held_up = cast(? as jsonb) where id = ?",
                Timestamp.from(now),
                heartbeat.accepting(),
                Json.MAPPER.writeValueAsString(heartbeat.heldUp()),
                id);
    }
}
