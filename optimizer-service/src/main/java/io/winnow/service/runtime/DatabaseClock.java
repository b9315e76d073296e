package io.winnow.service.runtime;

import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * The database's time, so that coordinators agree on leases whatever their own clocks say. Queries take their times
 * from here as parameters, so the service has one clock, which a test can replace.
 */
@Component
class DatabaseClock implements InstantSource {
    private record Reading(Instant time, long nanos) {}

    private final JdbcClient sql;
    private volatile Reading last;

    DatabaseClock(JdbcClient sql) {
        this.sql = sql;
        this.last = read(sql);
    }

    private static Reading read(JdbcClient sql) {
        OffsetDateTime time =
                sql.sql("select clock_timestamp()").query(OffsetDateTime.class).single();
        return new Reading(time.toInstant(), System.nanoTime());
    }

    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    void adjust() {
        last = read(sql);
    }

    /** In whole microseconds, as PostgreSQL stores it. */
    @Override
    public Instant instant() {
        Reading reading = last;
        return reading.time().plusNanos(System.nanoTime() - reading.nanos()).truncatedTo(ChronoUnit.MICROS);
    }
}
