package io.winnow.service.study;

import io.winnow.model.api.Activity;
import io.winnow.model.api.Page;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Paging;
import io.winnow.service.web.Refused;
import java.util.UUID;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Who changed what. A study's record outlives it. */
@RestController
@RequestMapping("/api/v1")
class ActivityRoutes {
    private final Studies studies;
    private final ActivityLog activity;

    ActivityRoutes(Studies studies, ActivityLog activity) {
        this.studies = studies;
        this.activity = activity;
    }

    @GetMapping("/activity")
    Page<Activity> all(Paging paging) {
        String[] pools = Caller.current().pools();
        return paging.of(
                (offset, limit) -> activity.newestFirst(pools, offset, limit).stream(), () -> activity.countIn(pools));
    }

    @GetMapping("/studies/{id}/activity")
    Page<Activity> ofStudy(@PathVariable UUID id, Paging paging) {
        Caller.current()
                .requirePool(studies.findById(id)
                        .map(StudyRow::pool)
                        .or(() -> activity.pool(id))
                        .orElseThrow(() -> Refused.notFound("study " + id)));
        return paging.of((offset, limit) -> activity.oldestFirst(id, offset, limit).stream(), () -> activity.count(id));
    }
}
