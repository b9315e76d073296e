package io.winnow.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutlookTextTest {
    private static List<String> lines(String more) {
        StudySummary summary = Json.MAPPER.readValue("""
                {"name": "vane", "state": "running", "iterations": 3, "cost": 12, "objective": {"name": "loss", "goal": "minimize"},
                 "stop": {"cost": 60, "stall": 8, "tolerance": 0.001}""" + more + "}", StudySummary.class);
        return OutlookText.all(summary, ZonedDateTime.parse("2027-01-04T09:30:00Z[UTC]"));
    }

    @Test
    void eachFigureHasALine() {
        assertThat(lines("""
                , "usage": {"low": 1500, "high": 450000}, "outlook": {
                  "costs": {"low": {"runs": 3, "seconds": 500, "cores": 1, "statedRatio": 0.1, "measuredRatio": 0.01234},
                            "high": {"runs": 9, "seconds": 40519, "cores": 1, "statedRatio": 1, "measuredRatio": 1}},
                  "lastGain": {"evaluation": 7, "runsSince": 2}, "expectedGain": 0.004567,
                  "finish": {"time": "2027-01-07T21:30:00Z", "rule": "cost"}}"""))
                .containsExactly(
                        "solvers  25 min low + 125 h high",
                        "ratio    a low run costs 0.012 of a high run as measured, and 0.1 as stated",
                        "gain     none of 0.001 or more in 2 high-fidelity runs since evaluation 7",
                        "expected a gain of 0.0046 in loss from one more high-fidelity run",
                        "finish   in about 3.5 days, Thu 7 Jan 21:30 UTC, or sooner");
    }

    @Test
    void theSummaryOfAnOlderCoordinatorHasNone() {
        assertThat(lines("")).isEmpty();
    }
}
