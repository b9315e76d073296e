package io.winnow.service.fleet;

import io.winnow.model.work.Assignment;
import io.winnow.model.work.Heartbeat;
import io.winnow.model.work.Job;
import io.winnow.model.work.LogTail;
import io.winnow.model.work.Registration;
import io.winnow.model.work.Report;
import io.winnow.model.work.Terms;
import io.winnow.service.access.Caller;
import io.winnow.service.runtime.Settings;
import io.winnow.service.web.Refused;
import io.winnow.service.workers.WorkerHealth;
import io.winnow.service.workers.WorkerRegistry;
import io.winnow.service.workers.WorkerRow;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The workers' own routes. A worker names itself and its attempts, so each request can be repeated. */
@RestController
@RequestMapping("/api/v1/workers/{worker}")
class WorkerRoutes {
    private final WorkerRegistry registry;
    private final Claims claims;
    private final Leases leases;
    private final Reports reports;
    private final WorkerHealth health;
    private final FailureConfirmation confirmation;
    private final LiveLogs logs;
    private final KeptFiles kept;
    private final Terms terms;

    WorkerRoutes(
            WorkerRegistry registry,
            Claims claims,
            Leases leases,
            Reports reports,
            WorkerHealth health,
            FailureConfirmation confirmation,
            LiveLogs logs,
            KeptFiles kept,
            Settings settings) {
        this.logs = logs;
        this.kept = kept;
        this.registry = registry;
        this.claims = claims;
        this.leases = leases;
        this.reports = reports;
        this.health = health;
        this.confirmation = confirmation;
        this.terms = new Terms(settings.workerBroker(), settings.heartbeat());
    }

    private WorkerRow own(UUID worker) {
        return registry.own(worker, Caller.current());
    }

    @PutMapping
    Terms register(@PathVariable UUID worker, @RequestBody Registration registration) {
        if (registry.register(worker, registration, Caller.current())) {
            health.restarted(worker);
            leases.release(worker, registration.attempts());
        }
        return terms;
    }

    @GetMapping("/terms")
    Terms terms(@PathVariable UUID worker) {
        own(worker);
        return terms;
    }

    @PostMapping("/heartbeat")
    Heartbeat.Reply heartbeat(@PathVariable UUID worker, @RequestBody Heartbeat heartbeat) {
        WorkerRow row = own(worker);
        registry.heard(worker, heartbeat);
        return new Heartbeat.Reply(leases.renew(row, heartbeat), health.outOfService(row), logs.watched(worker));
    }

    @PutMapping("/attempts/{attempt}")
    Assignment claim(
            @PathVariable UUID worker,
            @PathVariable UUID attempt,
            @RequestBody Job job,
            @RequestParam(required = false) @Nullable Long seconds) {
        return claims.claim(
                        own(worker), attempt, job, seconds == null ? null : Duration.ofSeconds(Math.max(0, seconds)))
                .orElseThrow(() -> Refused.conflict("The job is stale, taken, or meant for another worker."));
    }

    @GetMapping("/attempts/{attempt}/files/{sha256}")
    void file(
            @PathVariable UUID worker,
            @PathVariable UUID attempt,
            @PathVariable String sha256,
            HttpServletResponse response)
            throws IOException {
        claims.sendFile(own(worker).id(), attempt, sha256, response);
    }

    @PutMapping("/attempts/{attempt}/report")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void report(@PathVariable UUID worker, @PathVariable UUID attempt, @RequestBody Report report) {
        reports.accept(own(worker), attempt, report).ifPresent(fidelity -> confirmation.revisit(own(worker), fidelity));
    }

    @PutMapping("/attempts/{attempt}/log")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void log(@PathVariable UUID worker, @PathVariable UUID attempt, @RequestBody LogTail tail) {
        logs.store(own(worker).id(), attempt, tail);
    }

    @PutMapping("/attempts/{attempt}/kept")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void keep(
            @PathVariable UUID worker,
            @PathVariable UUID attempt,
            @RequestParam String path,
            HttpServletRequest request)
            throws IOException {
        kept.store(own(worker).id(), attempt, path, request.getInputStream());
    }
}
