package io.winnow.service.steering;

import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.service.study.FileStore;
import io.winnow.service.study.Studies;
import io.winnow.service.study.Summaries;
import io.winnow.service.web.Bodies;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Changes of a study's definition, and of its stored results. */
@RestController
@RequestMapping("/api/v1/studies/{id}")
class AmendmentRoutes {
    private final Studies studies;
    private final Summaries summaries;
    private final Amendments amendments;
    private final Corrections corrections;
    private final FileStore store;

    AmendmentRoutes(
            Studies studies, Summaries summaries, Amendments amendments, Corrections corrections, FileStore store) {
        this.studies = studies;
        this.summaries = summaries;
        this.amendments = amendments;
        this.corrections = corrections;
        this.store = store;
    }

    @PatchMapping
    AmendmentResult amend(@PathVariable UUID id, HttpServletRequest request) throws IOException, ServletException {
        Amendments.Account account = amendments.amend(studies.visible(id).id(), AmendmentRequest.read(request, store));
        return new AmendmentResult(summaries.of(studies.require(id)), account.changes(), account.effects());
    }

    @PostMapping("/evaluations/{number}/exclude")
    EvaluationInfo exclude(@PathVariable UUID id, @PathVariable int number) {
        return corrections.exclude(studies.visible(id).id(), number);
    }

    @PostMapping("/evaluations/{number}/include")
    EvaluationInfo include(@PathVariable UUID id, @PathVariable int number) {
        return corrections.include(studies.visible(id).id(), number);
    }

    @PutMapping("/evaluations/{number}/result")
    EvaluationInfo correct(@PathVariable UUID id, @PathVariable int number, InputStream body) throws IOException {
        return corrections.correct(studies.visible(id).id(), number, Bodies.json(body));
    }
}
