package io.winnow.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Sha256;
import io.winnow.service.insight.Convergence;
import io.winnow.service.insight.Models;
import io.winnow.service.study.EvaluationRow;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.IterationRow;
import io.winnow.service.study.Iterations;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.study.Summaries;
import io.winnow.service.web.Downloads;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DashboardRoutes {
    private final Map<String, ResponseEntity<byte[]>> answers = new ConcurrentHashMap<>();
    private final Studies studies;
    private final Summaries summaries;
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final Convergence convergence;
    private final Models models;
    private final InstantSource clock;

    DashboardRoutes(
            Studies studies,
            Summaries summaries,
            Evaluations evaluations,
            Iterations iterations,
            Convergence convergence,
            Models models,
            InstantSource clock) {
        this.studies = studies;
        this.summaries = summaries;
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.convergence = convergence;
        this.models = models;
        this.clock = clock;
    }

    @GetMapping("/")
    ResponseEntity<byte[]> page() {
        return asset("index.html");
    }

    @GetMapping("/assets/{*path}")
    ResponseEntity<byte[]> asset(@PathVariable String path) {
        return answers.computeIfAbsent(path.replaceFirst("^/", ""), name -> {
            String content = Assets.read(name);
            return ResponseEntity.ok()
                    .contentType(
                            new MediaType(MediaTypeFactory.getMediaType(name).orElseThrow(), UTF_8))
                    .cacheControl(CacheControl.noCache())
                    .eTag(Sha256.of(content))
                    .body(content.getBytes(UTF_8));
        });
    }

    @GetMapping("/api/v1/studies/{id}/report")
    void report(@PathVariable UUID id, HttpServletResponse response) throws IOException {
        StudyRow study = studies.visible(id);
        ReportPage.Data data = new ReportPage.Data(
                summaries.of(study),
                study.definition(),
                evaluations.all(id).stream().map(EvaluationRow::info).toList(),
                convergence.of(study, false),
                iterations.stretch(id, 0, Integer.MAX_VALUE).stream()
                        .map(IterationRow::view)
                        .toList(),
                models.currentView(study),
                clock.instant());
        Downloads.send(response, data.summary().name() + ".html", MediaType.TEXT_HTML_VALUE, ReportPage.of(data));
    }
}
