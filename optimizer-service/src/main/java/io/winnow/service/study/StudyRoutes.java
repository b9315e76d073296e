package io.winnow.service.study;

import io.winnow.model.api.Page;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Paging;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/studies")
class StudyRoutes {
    private final Submissions submissions;
    private final Resumptions resumptions;
    private final Summaries summaries;
    private final Studies studies;
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final FileStore files;

    StudyRoutes(
            Submissions submissions,
            Resumptions resumptions,
            Summaries summaries,
            Studies studies,
            Evaluations evaluations,
            Iterations iterations,
            FileStore files) {
        this.submissions = submissions;
        this.resumptions = resumptions;
        this.summaries = summaries;
        this.studies = studies;
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.files = files;
    }

    @PostMapping
    ResponseEntity<StudySummary> submit(
            HttpServletRequest request, @RequestHeader(name = "Idempotency-Key", required = false) @Nullable String key)
            throws IOException, ServletException {
        StudyRow study = submissions.submit(Upload.read(request), key, Caller.current());
        return ResponseEntity.created(URI.create("/api/v1/studies/" + study.id()))
                .body(summaries.of(study));
    }

    @GetMapping
    Page<StudySummary> list(Paging paging) {
        String[] pools = Caller.current().pools();
        return paging.of(
                (offset, limit) ->
                        studies.newestFirst(pools, offset, limit).stream().map(summaries::of),
                () -> studies.countIn(pools));
    }

    @PostMapping("/{id}/resume")
    StudySummary resume(@PathVariable UUID id) {
        return summaries.of(resumptions.resume(studies.visible(id).id()));
    }

    @GetMapping("/{id}")
    StudySummary summary(@PathVariable UUID id) {
        return summaries.of(studies.visible(id));
    }

    @GetMapping("/{id}/definition")
    StudyDefinition definition(@PathVariable UUID id) {
        return studies.visible(id).definition();
    }

    @GetMapping("/{id}/files")
    Page<StudyFile> files(@PathVariable UUID id, Paging paging) {
        return paging.of(files.of(studies.visible(id).id()));
    }

    @GetMapping("/{id}/evaluations")
    Page<Evaluation> evaluations(@PathVariable UUID id, Paging paging) {
        studies.visible(id);
        return paging.of(
                (offset, limit) -> evaluations.history(id, offset, Limit.of(limit)).stream(),
                () -> evaluations.countByStudyId(id));
    }

    @GetMapping("/{id}/iterations")
    Page<IterationRow.View> iterations(@PathVariable UUID id, Paging paging) {
        StudyRow study = studies.visible(id);
        return paging.of(
                (offset, limit) ->
                        iterations
                                .findByStudyIdAndNumberGreaterThanEqualOrderByNumber(id, offset, Limit.of(limit))
                                .stream()
                                .map(IterationRow::view),
                () -> study.iteration() + 1L);
    }
}
