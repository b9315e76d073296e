package io.winnow.service.fleet;

import io.winnow.model.work.Outcome;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface Attempts extends JpaRepository<AttemptRow, UUID> {
    List<AttemptRow> findByEvaluationIdOrderByStartedAt(long evaluation);

    boolean existsByEvaluationIdAndLeaseUntilNotNull(long evaluation);

    boolean existsByEvaluationIdAndReportedFalse(long evaluation);

    /** Whether a run of the study has succeeded at the fidelity, or has lasted since before then on another worker. */
    @Query("""
            select count(*) > 0 from AttemptRow a join EvaluationRow e on e.id = a.evaluationId
            where e.studyId = :study and e.fidelity = :fidelity
                and (a.outcome = SUCCEEDED or a.workerId <> :worker and a.leaseUntil is not null and a.startedAt < :then)""")
    boolean works(UUID study, String fidelity, UUID worker, Instant then);

    /** Without loading the attempt, which may be read only once its evaluation is locked. */
    @Query("select evaluationId from AttemptRow where id = :attempt and workerId = :worker")
    Optional<Long> evaluationOf(UUID worker, UUID attempt);

    record Lease(UUID worker, UUID attempt) {}

    /**
     * The leases of silent workers. One whose worker is alive gets until {@code overdue}, since a lock held by a
     * coordinator that hangs can keep it from being renewed.
     */
    @NativeQuery("""
            select a.worker_id, a.id from attempt a join worker w on w.id = a.worker_id
            where a.lease_until < :now and (w.seen_at < :silent or a.lease_until < :overdue)""")
    List<Lease> expired(Instant now, Instant silent, Instant overdue);

    /** Only the failures under the revision that it last ran under say anything of its design. */
    String FAILURES = """
             from AttemptRow a join EvaluationRow e on e.id = a.evaluationId
            where e.id = :evaluation and a.outcome = DESIGN_FAILED and a.revision = e.revision""";

    @Query("select a.workerId" + FAILURES)
    Set<UUID> workersThatFailed(long evaluation);

    @Query("select count(*)" + FAILURES)
    long designFailures(long evaluation);

    record Blamed(UUID study, long evaluation, Outcome outcome) {}

    /** A worker's latest failures at a fidelity. */
    @Query("""
            select e.studyId, e.id, a.outcome from AttemptRow a join EvaluationRow e on e.id = a.evaluationId
            where a.workerId = :worker and e.fidelity = :fidelity and a.reported and a.outcome in (DESIGN_FAILED, FARM_FAILED)
            order by a.endedAt desc""")
    List<Blamed> lastBlamed(UUID worker, String fidelity, Limit limit);

    @Query("select id from AttemptRow where workerId = :worker and leaseUntil is not null")
    List<UUID> leasedBy(UUID worker);

    /** Returns those that were renewed: the attempts that hold a lease on an evaluation which still needs them. */
    @NativeQuery("""
            update attempt a set lease_until = :until
            from evaluation e
            where e.id = a.evaluation_id and e.state = 'RUNNING' and a.id = any (array(
                select id from attempt where worker_id = :worker and lease_until is not null and id = any (:ids)
                for update skip locked))
            returning a.id""")
    Set<UUID> renew(UUID worker, UUID[] ids, Instant until);

    /** Those of the worker's held-up attempts whose study has been amended since they began. */
    @NativeQuery("""
            select h.id from held_up_attempt h join evaluation e on e.id = h.evaluation_id join study s on s.id = e.study_id
            where h.id = any (:ids) and h.revision < s.revision""")
    Set<UUID> heldUpAndOutdated(UUID[] ids);

    /** How long a good run has taken so far, in seconds; 0 if there was none. */
    @NativeQuery("""
            select cast(coalesce(avg(extract(epoch from a.ended_at - a.started_at)), 0) as double precision)
            from attempt a join evaluation e on e.id = a.evaluation_id
            where e.study_id = :study and e.fidelity = :fidelity and a.outcome = 'SUCCEEDED'""")
    double usualSeconds(UUID study, String fidelity);

    /** Their median, which a few that waited in a scheduler's queue do not move. */
    @NativeQuery("""
            select coalesce(percentile_cont(0.5) within group (order by extract(epoch from a.ended_at - a.started_at)), 0)
            from attempt a join evaluation e on e.id = a.evaluation_id
            where e.study_id = :study and e.fidelity = :fidelity and a.outcome = 'SUCCEEDED'""")
    double medianSeconds(UUID study, String fidelity);

    /** The longest that an evaluation has run only to be handed back; 0 if it never was. */
    @NativeQuery("""
            select cast(coalesce(max(extract(epoch from ended_at - started_at)), 0) as double precision)
            from attempt where evaluation_id = :evaluation and outcome = 'STOPPED'""")
    double stoppedSeconds(long evaluation);
}
