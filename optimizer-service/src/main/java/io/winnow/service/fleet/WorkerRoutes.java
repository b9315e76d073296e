package io.winnow.service.fleet;

import io.winnow.model.work.Assignment;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import io.winnow.service.runtime.Settings;
import io.winnow.service.web.Refused;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.InstantSource;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The workers' own routes. A worker names itself and its attempts, so each request can be repeated. */
@RestController
@RequestMapping("/api/v1/workers/{worker}")
class WorkerRoutes {
    private final Workers workers;
    private final Claims claims;
    private final Leases leases;
    private final Reports reports;
    private final InstantSource clock;
    private final Terms terms;

    WorkerRoutes(
            Workers workers, Claims claims, Leases leases, Reports reports, InstantSource clock, Settings settings) {
        this.workers = workers;
        this.claims = claims;
        this.leases = leases;
        this.reports = reports;
        this.clock = clock;
        this.terms = new Terms(settings.broker(), settings.heartbeat());
    }

    @PutMapping
    Terms register(@PathVariable UUID worker, @RequestBody Registration registration) {
        workers.save(new WorkerRow(worker, registration, clock.instant()));
        leases.release(worker, registration.attempts());
        return terms;
    }

    @GetMapping("/terms")
    Terms terms(@PathVariable UUID worker) {
        workers.require(worker);
        return terms;
    }

    @PostMapping("/heartbeat")
    Heartbeat.Reply heartbeat(@PathVariable UUID worker, @RequestBody Heartbeat heartbeat) {
        workers.require(worker);
        workers.seen(worker, clock.instant());
        return new Heartbeat.Reply(leases.renew(worker, heartbeat.attempts()));
    }

    @PutMapping("/attempts/{attempt}")
    Assignment claim(@PathVariable UUID worker, @PathVariable UUID attempt, @RequestBody Job job) {
        return claims.claim(workers.require(worker), attempt, job)
                .orElseThrow(() -> Refused.conflict("The job is stale, or was claimed by another attempt."));
    }

    @GetMapping("/attempts/{attempt}/files/{sha256}")
    void file(
            @PathVariable UUID worker,
            @PathVariable UUID attempt,
            @PathVariable String sha256,
            HttpServletResponse response)
            throws IOException {
        claims.sendFile(worker, attempt, sha256, response);
    }

    @PutMapping("/attempts/{attempt}/report")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void report(@PathVariable UUID worker, @PathVariable UUID attempt, @RequestBody Report report) {
        reports.accept(worker, attempt, report);
    }
}
