package io.winnow.service.workers;

import io.winnow.model.text.Sha256;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Registration;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Refused;
import java.time.InstantSource;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Which token may speak for which worker. */
@Component
public class WorkerRegistry {
    private final Workers workers;
    private final InstantSource clock;

    WorkerRegistry(Workers workers, InstantSource clock) {
        this.workers = workers;
        this.clock = clock;
    }

    /**
     * A worker may come back under a new token if it shows the key from its work folder, so its spool is not stranded.
     *
     * @return false for a request that has been served before, such as one that waited in a frozen coordinator
     */
    public boolean register(UUID id, Registration registration, Caller caller) {
        caller.requirePool(registration.pool());
        if (registration.protocol() > Registration.PROTOCOL) {
            throw Refused.conflict(
                    "This worker is newer than the coordinator: it speaks protocol " + registration.protocol()
                            + ", and the coordinator " + Registration.PROTOCOL + ". Upgrade the coordinator first.");
        }
        WorkerRow before = workers.find(id).orElse(null);
        if (before != null && !before.heldBy(caller) && !before.keySha256().equals(Sha256.of(registration.key()))) {
            throw foreign(id);
        }
        workers.save(id, registration, caller.token(), clock.instant());
        return before == null || !before.tenure().equals(registration.tenure());
    }

    public WorkerRow own(UUID id, Caller caller) {
        WorkerRow worker = workers.require(id);
        if (!worker.heldBy(caller)) {
            throw foreign(id);
        }
        return worker;
    }

    public void heard(UUID id, Heartbeat heartbeat) {
        workers.heard(id, heartbeat, clock.instant());
    }

    private static Refused foreign(UUID id) {
        return new Refused(HttpStatus.FORBIDDEN, "Worker " + id + " is registered under another token.");
    }
}
