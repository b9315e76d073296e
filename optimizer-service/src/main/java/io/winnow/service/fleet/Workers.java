package io.winnow.service.fleet;

import io.winnow.service.web.Refused;
import java.time.Instant;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

interface Workers extends JpaRepository<WorkerRow, UUID> {
    @Transactional
    @Modifying
    @Query("update WorkerRow set seenAt = :now where id = :id")
    void seen(UUID id, Instant now);

    default WorkerRow require(UUID id) {
        return findById(id).orElseThrow(() -> Refused.notFound("worker " + id));
    }
}
