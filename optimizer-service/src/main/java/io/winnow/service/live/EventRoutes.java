package io.winnow.service.live;

import io.winnow.service.fleet.Farm;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Studies;
import io.winnow.service.study.Summaries;
import jakarta.servlet.http.HttpServletResponse;
import java.time.InstantSource;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@RestController
@RequestMapping("/api/v1")
class EventRoutes {
    private final Streams streams;
    private final JdbcClient sql;
    private final Studies studies;
    private final Summaries summaries;
    private final Evaluations evaluations;
    private final Farm farm;
    private final InstantSource clock;

    EventRoutes(
            Streams streams,
            JdbcClient sql,
            Studies studies,
            Summaries summaries,
            Evaluations evaluations,
            Farm farm,
            InstantSource clock) {
        this.streams = streams;
        this.sql = sql;
        this.studies = studies;
        this.summaries = summaries;
        this.evaluations = evaluations;
        this.farm = farm;
        this.clock = clock;
    }

    @GetMapping("/events")
    SseEmitter all(HttpServletResponse response) {
        unbuffered(response);
        return streams.open("farm", () -> new FarmFeed(sql, studies, summaries, farm));
    }

    @GetMapping("/studies/{id}/events")
    SseEmitter study(@PathVariable UUID id, HttpServletResponse response) {
        unbuffered(response);
        return streams.open(
                studies.visible(id).id().toString(), () -> new StudyFeed(id, studies, summaries, evaluations, clock));
    }

    /** Or nginx would hold events back until they filled its buffer. */
    private static void unbuffered(HttpServletResponse response) {
        response.setHeader("X-Accel-Buffering", "no");
    }
}
