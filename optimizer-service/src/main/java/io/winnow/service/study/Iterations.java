package io.winnow.service.study;

import io.winnow.optimizer.Reasons;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

public interface Iterations extends JpaRepository<IterationRow, Long> {
    Optional<IterationRow> findByStudyIdAndNumber(UUID study, int number);

    @NativeQuery("select * from iteration where study_id = :study order by number offset :offset limit :limit")
    List<IterationRow> stretch(UUID study, int offset, int limit);

    /** Of the first so many, the last ones whose reasons have at most so many bytes together. */
    @NativeQuery("""
            select * from (select *, sum(octet_length(reasons)) over (order by number desc) as bytes
                           from iteration where study_id = :study and number < :count) counted
            where bytes <= :bytes order by number""")
    List<IterationRow> latest(UUID study, int count, int bytes);

    long countByStudyId(UUID study);

    default Optional<Reasons> latestReasons(StudyRow study) {
        return findByStudyIdAndNumber(study.id(), study.iteration()).map(IterationRow::reasons);
    }
}
