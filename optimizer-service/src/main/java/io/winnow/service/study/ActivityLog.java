package io.winnow.service.study;

import io.winnow.model.api.Activity;
import io.winnow.model.text.Json;
import io.winnow.service.access.Caller;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The record of what people have changed. An entry is written in the transaction of its change, for the request's caller. */
@Component
public class ActivityLog {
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
                insert into activity (study_id, pool, time, who, action, evaluation, revision, details, before)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .param(study.id())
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

    /** Oldest first. */
    List<Activity> of(UUID study, int offset, int limit) {
        return sql.sql("select * from activity where study_id = ? order by id offset ? limit ?")
                .params(study, offset, limit)
                .query((row, index) -> new Activity(
                        row.getTimestamp("time").toInstant(),
                        row.getString("who"),
                        row.getString("action"),
                        row.getObject("evaluation", Integer.class),
                        row.getInt("revision"),
                        List.of(Json.MAPPER.readValue(row.getString("details"), String[].class)),
                        row.getString("before") == null
                                ? null
                                : Json.MAPPER.readValue(row.getString("before"), Activity.Result.class)))
                .list();
    }

    long count(UUID study) {
        return sql.sql("select count(*) from activity where study_id = ?")
                .param(study)
                .query(Long.class)
                .single();
    }
}
