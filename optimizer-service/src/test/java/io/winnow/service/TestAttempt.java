package io.winnow.service;

import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;

/** A {@link TestWorker}'s try at one run. */
public record TestAttempt(TestWorker worker, UUID id) {
    public static final String DESIGN_FAILURE = "the solver diverged";
    public static final String FARM_FAILURE = "no licence";

    public Response claim(Job job) {
        return claim(job, "");
    }

    /** As a worker whose allocation has so much time left. */
    public Response claim(Job job, Duration timeLeft) {
        return claim(job, "?seconds=" + timeLeft.toSeconds());
    }

    private Response claim(Job job, String query) {
        Response response = worker.request("PUT", "/attempts/" + id + query, job);
        if (response.status() == 200) {
            worker.hold(this);
        }
        return response;
    }

    public Response report(Outcome outcome, Map<String, Double> outputs, String failure) {
        Response response = worker.request(
                "PUT", "/attempts/" + id + "/report", new Report(outcome, outputs, failure, "the log", "/runs/1"));
        if (response.status() == 204) {
            worker.forget(this);
        }
        return response;
    }

    public void succeed() {
        succeed(1);
    }

    public void succeed(double y) {
        report(Outcome.SUCCEEDED, Map.of("y", y), null).ok();
    }

    public void failDesign() {
        report(Outcome.DESIGN_FAILED, Map.of(), DESIGN_FAILURE).ok();
    }

    public void failFarm() {
        report(Outcome.FARM_FAILED, Map.of(), FARM_FAILURE).ok();
    }

    public void handBack() {
        report(Outcome.STOPPED, Map.of(), "stopped").ok();
    }
}
