package io.winnow.service.study;

import io.winnow.model.api.Activity;
import io.winnow.model.text.Json;
import io.winnow.service.access.Caller;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The record of what people have changed. An entry is written in the transaction of its change, for the request's caller. */
@Component
public class ActivityLog {
    private static final String IN_POOLS = "cardinality(cast(:pools as text[])) = 0 or pool = any (:pools)";

    private final JdbcClient sql;
    private final InstantSource clock;

    ActivityLog(JdbcClient sql, InstantSource clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public void record(StudyRow study, String action, List<String> details) {
        record(study, action, null, details, null);
    }

    public void record(
            StudyRow study,
            String action,
            @Nullable Integer evaluation,
            List<String> details,
            Activity.@Nullable Result before) {
        sql.sql("""
                insert into activity (study_id, study_name, pool, time, who, action, evaluation, revision, details, before)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .param(study.id())
                .param(study.definition().name())
                .param(study.pool())
                .param(Timestamp.from(clock.instant()))
                .param(Caller.current().grant().name())
                .param(action)
                .param(evaluation)
                .param(study.revision())
                .param(Json.MAPPER.writeValueAsString(details))
                .param(before == null ? null : Json.MAPPER.writeValueAsString(before))
                .update();
    }

    /** A study's record goes with it to another pool, so the same tokens read both. */
    public void followToPool(StudyRow study) {
        sql.sql("update activity set pool = ? where study_id = ?")
                .params(study.pool(), study.id())
                .update();
    }

    /** The pool of a study that has a record, even if it has been deleted. */
    Optional<String> pool(UUID study) {
        return sql.sql("select pool from activity where study_id = ? order by id desc limit 1")
                .param(study)
                .query(String.class)
                .optional();
    }

    List<Activity> oldestFirst(UUID study, int offset, int limit) {
        return sql.sql("select * from activity where study_id = ? order by id offset ? limit ?")
                .params(study, offset, limit)
                .query((row, index) -> entry(row))
                .list();
    }

    long count(UUID study) {
        return sql.sql("select count(*) from activity where study_id = ?")
                .param(study)
                .query(Long.class)
                .single();
    }

    /** @param pools empty for all */
    List<Activity> newestFirst(String[] pools, int offset, int limit) {
        return sql.sql("select * from activity where " + IN_POOLS + " order by id desc offset :offset limit :limit")
                .params(Map.of("pools", pools, "offset", offset, "limit", limit))
                .query((row, index) -> entry(row))
                .list();
    }

    long countIn(String[] pools) {
        return sql.sql("select count(*) from activity where " + IN_POOLS)
                .param("pools", pools)
                .query(Long.class)
                .single();
    }

    private static Activity entry(ResultSet row) throws SQLException {
        String before = row.getString("before");
        return new Activity(
                row.getObject("study_id", UUID.class),
                row.getString("study_name"),
                row.getTimestamp("time").toInstant(),
                row.getString("who"),
                row.getString("action"),
                row.getObject("evaluation", Integer.class),
                row.getInt("revision"),
                List.of(Json.MAPPER.readValue(row.getString("details"), String[].class)),
                before == null ? null : Json.MAPPER.readValue(before, Activity.Result.class));
    }
}
