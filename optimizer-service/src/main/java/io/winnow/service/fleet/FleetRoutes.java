package io.winnow.service.fleet;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.Page;
import io.winnow.model.api.WorkerInfo;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Paging;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What people read of the fleet. */
@RestController
@RequestMapping("/api/v1")
class FleetRoutes {
    private static final Instant EARLIEST = Instant.parse("0000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

    private final Farm farm;
    private final Timeline timeline;
    private final InstantSource clock;

    FleetRoutes(Farm farm, Timeline timeline, InstantSource clock) {
        this.farm = farm;
        this.timeline = timeline;
        this.clock = clock;
    }

    @GetMapping("/workers")
    Page<WorkerInfo> workers(Paging paging) {
        return paging.of(farm.view().within(Caller.current().grant()).workers());
    }

    @GetMapping("/queues")
    Page<Farm.Queue> queues(Paging paging) {
        return paging.of(farm.view().within(Caller.current().grant()).queues());
    }

    @GetMapping("/attempts")
    Page<Timeline.Entry> attempts(
            @RequestParam(required = false) @Nullable Instant since,
            @RequestParam(required = false) @Nullable UUID study,
            Paging paging) {
        if (since != null && (since.isBefore(EARLIEST) || since.isAfter(LATEST))) {
            throw new InvalidStudyException("since", "must lie in the years 0 to 9999");
        }
        return timeline.since(
                requireNonNullElse(since, clock.instant().minus(Duration.ofDays(1))),
                study,
                Caller.current().pools(),
                paging);
    }
}
