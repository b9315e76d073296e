package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.system.harness.Child;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class BenchIT {
    @TempDir
    Path folder;

    private Child bench(String flags) throws IOException {
        return Child.winnow(folder, Map.of(), (Object[]) ("bench " + flags).split(" "));
    }

    @Test
    void printsAnEntryForEachProblemAndStrategyAndWritesItsFiles() throws Exception {
        try (Child bench = bench(
                "--problem forrester-a,forrester-b --strategy filter-gei,ei --seeds 2 --json --csv out/runs.csv --plots out")) {
            JsonNode results = bench.ends(0).json(JsonNode.class);

            assertThat(results.findValuesAsString("strategy")).containsExactly("filter-gei", "ei", "filter-gei", "ei");
            assertThat(results.at("/0/runs/1").propertyNames())
                    .containsExactly(
                            "seed",
                            "reached",
                            "iterations",
                            "time",
                            "cost",
                            "evaluations",
                            "failed",
                            "laterRuns",
                            "laterFailed",
                            "best");
            assertThat(bench.err()).endsWith("8 of 8 runs\n");
        }
        assertThat(Files.readAllLines(folder.resolve("out/runs.csv"))).hasSize(9);
        assertThat(folder.resolve("out/forrester-b-time.svg")).content().contains("<svg");
    }

    @Test
    void aStudysOwnCommandsGiveTheValuesAndNoDesignIsRunTwice() throws Exception {
        Path ledger = folder.resolve("ledger");
        new Study("echo $WINNOW_FIDELITY $WINNOW_VAR_x >> '" + ledger + "'\n" + Study.FORRESTER)
                .stop("target: -5.96, cost: 30")
                .writeTo(folder.resolve("study"));

        try (Child bench = bench("--study study/study.yaml --strategy filter-gei,gei --seeds 1 --json")) {
            assertThat(bench.ends(0).json(JsonNode.class).findValuesAsString("reached"))
                    .containsExactly("true", "true");
        }
        assertThat(Files.readAllLines(ledger)).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void itFailsWithTheCauseWhenEveryRunDoes() throws Exception {
        new Study("echo Error: no mesh; echo -----; exit 3").stop("cost: 30").writeTo(folder.resolve("study"));

        try (Child bench = bench("--study study/study.yaml --strategy ei --seeds 1")) {
            assertThat(bench.ends(1).err()).contains("Every run of fidelity", "The first: exit 3: Error: no mesh");
        }
    }

    @Test
    void anOptionThatNoneOfTheStrategiesUsesGetsAWarning() throws Exception {
        try (Child bench = bench(
                "--problem forrester-a --strategy filter-gei,ei --seeds 1 --option haste=1 --option highRadius=0.01")) {
            assertThat(bench.ends(0).err())
                    .containsOnlyOnce("has no effect")
                    .contains("'haste' has no effect on the strategies filter-gei, ei");
        }
    }

    @Test
    void constraintsThatLeaveNoDesignGiveAPlainMessage() throws Exception {
        new Study(Study.FORRESTER)
                .stop("cost: 30")
                .with("constraints: [{expression: x <= 0}]")
                .writeTo(folder.resolve("study"));

        try (Child bench = bench("--study study/study.yaml --strategy ei --seeds 1")) {
            assertThat(bench.ends(1).err())
                    .contains("No further design was found")
                    .doesNotContain("Exception");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --problem branin --strategy ei --seeds 1                      | forrester-a, forrester-b, hartmann3
            --problem ackley5 --strategy best --seeds 1                   | filter-gei, filter-gei-async, gei, ei
            --problem ackley5 --strategy ei --seeds 1 --option kernal=x   | kernel, orders
            --problem ackley5 --strategy ei --seeds 1 --farm fine=2       | low, high
            --strategy ei --seeds 1                                       | Give either
            """)
    void whatIsUnknownIsRefusedWithWhatIsKnown(String flags, String known) throws Exception {
        try (Child bench = bench(flags)) {
            assertThat(bench.ends(2).err()).contains(known).hasLineCount(1);
        }
    }
}
