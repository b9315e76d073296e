package io.winnow.service.fleet;

import io.winnow.model.api.WorkerInfo;
import io.winnow.model.text.Json;
import io.winnow.model.text.Sha256;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Registration;
import io.winnow.service.access.Caller;
import io.winnow.service.study.EvaluationRow;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.DynamicUpdate;
import tools.jackson.core.type.TypeReference;

@Entity
@Table(name = "worker")
@DynamicUpdate
class WorkerRow {
    private static final TypeReference<Map<String, Integer>> SLOTS = new TypeReference<>() {};

    @Id
    private UUID id;

    private UUID tokenId;

    @Column(name = "key_sha256")
    private String keySha256;

    private UUID tenure;
    private boolean accepting;
    private String name;
    private String pool;
    private String slots;
    private Instant seenAt;

    protected WorkerRow() {}

    WorkerRow(UUID id, Registration registration, UUID token, Instant now) {
        this.id = id;
        this.tokenId = token;
        this.keySha256 = Sha256.of(registration.key());
        this.tenure = registration.tenure();
        this.accepting = true;
        this.name = registration.name();
        this.pool = registration.pool();
        this.slots = Json.MAPPER.writeValueAsString(registration.slots());
        this.seenAt = now;
    }

    String name() {
        return name;
    }

    String pool() {
        return pool;
    }

    boolean heldBy(Caller caller) {
        return tokenId.equals(caller.token());
    }

    boolean sameTenure(WorkerRow other) {
        return tenure.equals(other.tenure);
    }

    boolean sameKey(WorkerRow other) {
        return keySha256.equals(other.keySha256);
    }

    WorkerInfo view(Set<String> outOfService) {
        return new WorkerInfo(id, name, pool, Json.MAPPER.readValue(slots, SLOTS), seenAt, accepting, outOfService);
    }

    boolean serves(EvaluationRow evaluation) {
        return evaluation.queue().equals(Broker.queue(pool, evaluation.fidelity()))
                && Json.MAPPER.readValue(slots, SLOTS).getOrDefault(evaluation.fidelity(), 0) > 0;
    }

    UUID id() {
        return id;
    }
}
