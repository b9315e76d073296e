package io.winnow.service.study;

import io.winnow.service.web.Refused;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

public interface Studies extends JpaRepository<StudyRow, UUID> {
    default StudyRow require(UUID id) {
        return findById(id).orElseThrow(() -> Refused.notFound("study " + id));
    }

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StudyRow> findLockedById(UUID id);

    Optional<StudyRow> findByIdempotencyKey(String key);

    @Query("from StudyRow order by submittedAt desc, id limit :limit offset :offset")
    List<StudyRow> newestFirst(int offset, int limit);

    /** Those that wait for no result, or whose time is up. */
    @NativeQuery("""
            select id from study s
            where state = 'RUNNING' and (deadline <= :now or not exists (
                select from evaluation where study_id = s.id and state in ('QUEUED', 'RUNNING')))""")
    List<UUID> dueForPlanning(Instant now);
}
