package io.winnow.service.fleet;

import io.winnow.service.web.Refused;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface Workers extends JpaRepository<WorkerRow, UUID> {
    List<WorkerRow> findBySeenAtAfterOrderByNameAscIdAsc(Instant since);

    boolean existsBySeenAtAfter(Instant since);

    default WorkerRow require(UUID id) {
        return findById(id).orElseThrow(() -> Refused.notFound("worker " + id));
    }
}
