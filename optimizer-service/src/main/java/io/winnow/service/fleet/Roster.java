package io.winnow.service.fleet;

import io.winnow.model.work.Registration;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Refused;
import java.sql.Timestamp;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Which token may speak for which worker. */
@Component
class Roster {
    private final Workers workers;
    private final JdbcClient sql;
    private final InstantSource clock;

    Roster(Workers workers, JdbcClient sql, InstantSource clock) {
        this.workers = workers;
        this.sql = sql;
        this.clock = clock;
    }

    /**
     * A worker may come back under a new token if it shows the key from its work folder, so its spool is not stranded.
     *
     * @return false for a request that has been served before, such as one that waited in a frozen coordinator
     */
    @Transactional
    boolean register(UUID id, Registration registration, Caller caller) {
        caller.requirePool(registration.pool());
        WorkerRow worker = new WorkerRow(id, registration, caller.token(), clock.instant());
        Optional<WorkerRow> before = workers.findById(id);
        if (before.filter(known -> !known.heldBy(caller) && !known.sameKey(worker))
                .isPresent()) {
            throw foreign(id);
        }
        boolean restarted = before.filter(worker::sameTenure).isEmpty();
        workers.save(worker);
        return restarted;
    }

    WorkerRow own(UUID id, Caller caller) {
        WorkerRow worker = workers.require(id);
        if (!worker.heldBy(caller)) {
            throw foreign(id);
        }
        return worker;
    }

    /** A statement of its own, so that a coordinator which hangs holds no lock that a heartbeat needs. */
    void heard(UUID id, boolean accepting) {
        sql.sql("update worker set seen_at = ?, accepting = ? where id = ?")
                .params(Timestamp.from(clock.instant()), accepting, id)
                .update();
    }

    private static Refused foreign(UUID id) {
        return new Refused(HttpStatus.FORBIDDEN, "Worker " + id + " is registered under another token.");
    }
}
