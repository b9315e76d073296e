package io.winnow.service.notices;

import io.winnow.model.text.Json;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.StudyEnded;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The notices that are yet to be delivered. Each is stored in the transaction of what it tells. */
@Component
class NoticeOutbox {
    /** They span about a day: the wait doubles from a minute up to an hour. */
    static final int MOST_TRIES = 30;

    record Taken(long id, Notice notice, int tries) {}

    private final JdbcClient sql;
    private final InstantSource clock;
    private final boolean wanted;

    NoticeOutbox(JdbcClient sql, InstantSource clock, Settings settings) {
        this.sql = sql;
        this.clock = clock;
        this.wanted = settings.webhook() != null;
    }

    @EventListener
    void onEnd(StudyEnded event) {
        if (wanted) {
            add(Notice.ofEnd(event.study(), clock.instant()));
        }
    }

    void add(Notice notice) {
        sql.sql("insert into notice (content, due_at) values (?, ?)")
                .params(Json.MAPPER.writeValueAsString(notice), Timestamp.from(notice.time()))
                .update();
    }

    /**
     * Takes the oldest that is due, and sets the time of its next try. So no other coordinator sends it meanwhile, and
     * one does if this one dies.
     */
    Optional<Taken> take() {
        return sql.sql("""
                update notice
                set tries = tries + 1, due_at = cast(:now as timestamptz) + least(2 ^ tries, 60) * interval '1 minute'
                where id = (select id from notice where due_at <= :now order by id limit 1 for update skip locked)
                returning id, content, tries""")
                .param("now", Timestamp.from(clock.instant()))
                .query((row, index) -> new Taken(
                        row.getLong("id"),
                        Json.MAPPER.readValue(row.getString("content"), Notice.class),
                        row.getInt("tries")))
                .optional();
    }

    void remove(Taken taken) {
        sql.sql("delete from notice where id = ?").param(taken.id()).update();
    }
}
