package io.winnow.service.fleet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface Attempts extends JpaRepository<AttemptRow, UUID> {
    List<AttemptRow> findByEvaluationIdOrderByStartedAt(long evaluation);

    boolean existsByEvaluationIdAndLeaseUntilNotNull(long evaluation);

    /** Without loading the attempt, which may be read only once its evaluation is locked. */
    @Query("select evaluationId from AttemptRow where id = :attempt and workerId = :worker")
    Optional<Long> evaluationOf(UUID worker, UUID attempt);

    record Lease(UUID worker, UUID attempt) {}

    @Query("select workerId, id from AttemptRow where leaseUntil < :now")
    List<Lease> expired(Instant now);

    @Query("select id from AttemptRow where workerId = :worker and leaseUntil is not null")
    List<UUID> leasedBy(UUID worker);

    /** Returns those that were renewed: the attempts that hold a lease on an evaluation which still needs them. */
    @NativeQuery("""
            update attempt a set lease_until = :until
            from evaluation e
            where a.worker_id = :worker and a.lease_until is not null and a.id = any (:ids)
                and e.id = a.evaluation_id and e.state = 'RUNNING'
            returning a.id""")
    Set<UUID> renew(UUID worker, UUID[] ids, Instant until);

    /** How long a good run has taken so far, in seconds; 0 if there was none. */
    @NativeQuery("""
            select cast(coalesce(avg(extract(epoch from a.ended_at - a.started_at)), 0) as double precision)
            from attempt a join evaluation e on e.id = a.evaluation_id
            where e.study_id = :study and e.fidelity = :fidelity and a.outcome = 'SUCCEEDED'""")
    double usualSeconds(UUID study, String fidelity);
}
