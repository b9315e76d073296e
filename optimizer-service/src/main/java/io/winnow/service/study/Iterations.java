package io.winnow.service.study;

import io.winnow.optimizer.Reasons;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;

public interface Iterations extends JpaRepository<IterationRow, Long> {
    Optional<IterationRow> findByStudyIdAndNumber(UUID study, int number);

    List<IterationRow> findByStudyIdAndNumberGreaterThanEqualOrderByNumber(UUID study, int first, Limit limit);

    default Optional<Reasons> latestReasons(StudyRow study) {
        return findByStudyIdAndNumber(study.id(), study.iteration()).map(IterationRow::reasons);
    }
}
