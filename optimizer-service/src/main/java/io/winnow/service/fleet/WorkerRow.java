package io.winnow.service.fleet;

import io.winnow.model.text.Json;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Registration;
import io.winnow.service.study.EvaluationRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import tools.jackson.core.type.TypeReference;

@SuppressWarnings("UnusedVariable") // Some columns are read only by queries.
@Entity
@Table(name = "worker")
@DynamicUpdate
class WorkerRow {
    private static final TypeReference<Map<String, Integer>> SLOTS = new TypeReference<>() {};

    @Id
    private UUID id;

    private String name;
    private String pool;
    private String slots;
    private Instant seenAt;

    protected WorkerRow() {}

    WorkerRow(UUID id, Registration registration, Instant now) {
        this.id = id;
        this.name = registration.name();
        this.pool = registration.pool();
        this.slots = Json.MAPPER.writeValueAsString(registration.slots());
        this.seenAt = now;
    }

    String name() {
        return name;
    }

    boolean serves(EvaluationRow evaluation) {
        return evaluation.queue().equals(Broker.queue(pool, evaluation.fidelity()))
                && Json.MAPPER.readValue(slots, SLOTS).getOrDefault(evaluation.fidelity(), 0) > 0;
    }

    UUID id() {
        return id;
    }
}
