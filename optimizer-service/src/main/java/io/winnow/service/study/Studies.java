package io.winnow.service.study;

import io.winnow.service.access.Caller;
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

    /** The study, if the token of the current request covers its pool. */
    default StudyRow visible(UUID id) {
        StudyRow study = require(id);
        Caller.current().requirePool(study.pool());
        return study;
    }

    @Query("""
            select new io.winnow.service.study.SizedStudy(
                s, coalesce((select max(e.number) from EvaluationRow e where e.studyId = :id), 0))
            from StudyRow s where s.id = :id""")
    Optional<SizedStudy> findSized(UUID id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<StudyRow> findLockedById(UUID id);

    /** Also raises its version, which voids a plan that is being made from its history. */
    @Lock(LockModeType.PESSIMISTIC_FORCE_INCREMENT)
    Optional<StudyRow> findRevisedById(UUID id);

    /** Locks it for a change by hand. */
    default StudyRow revise(UUID id) {
        return findRevisedById(id).orElseThrow(() -> Refused.notFound("study " + id));
    }

    Optional<StudyRow> findByIdempotencyKey(String key);

    @NativeQuery("""
            select * from study where cardinality(cast(:pools as text[])) = 0 or pool = any (:pools)
            order by :runningFirst and state = 'RUNNING' desc, :runningFirst and state = 'PAUSED' desc, submitted_at desc, id
            limit :limit offset :offset""")
    List<StudyRow> newestFirst(String[] pools, boolean runningFirst, int offset, int limit);

    @NativeQuery("select count(*) from study where cardinality(cast(:pools as text[])) = 0 or pool = any (:pools)")
    long countIn(String[] pools);

    /** Those that must hear of workers which come and go. */
    @NativeQuery("select id from study where state = 'RUNNING' and asynchronous")
    List<UUID> followingTheFarm();

    /** Those that wait for no result, or whose time is up. */
    @NativeQuery("""
            select id from study s
            where state = 'RUNNING' and (deadline <= :now or not exists (
                select from evaluation where study_id = s.id and state in ('QUEUED', 'RUNNING')))""")
    List<UUID> dueForPlanning(Instant now);
}
