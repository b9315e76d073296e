package io.winnow.system.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.ImportResult;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.LargeTable;
import io.winnow.system.harness.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The bounds on memory, in heaps that are far too small for a table's cells or a history's entities. */
class SmallHeapIT {
    private static final LargeTable TABLE = new LargeTable(20_000, 40);

    @TempDir
    Path folder;

    private Path study(String table) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), TABLE.study() + "import: " + table);
    }

    private static Map<String, String> heap(int megabytes) {
        return Map.of("WINNOW_JAVA_OPTIONS", "-Xms32m -Xmx" + megabytes + "m -XX:+ExitOnOutOfMemoryError");
    }

    @Test
    void aRowOfSixtyMebibytesIsRefusedInLessMemoryThanThat() throws Exception {
        Files.writeString(folder.resolve("row.csv"), "1,".repeat(30 << 20));

        try (Child validate = Child.winnow(folder, heap(32), "validate", study("row.csv"))) {
            assertThat(validate.ends(2).err()).contains("at most 200000 rows and 8000000 cells");
        }
    }

    @Test
    void twoImportsAtOnceArePlannedReportedAndCloned() throws Exception {
        Path table = TABLE.write(folder.resolve("runs.csv"));
        try (Served served = Served.start(folder.resolve("data"), heap(180), "--port", 0)) {
            Api api = served.api();
            Map<String, String> client = new HashMap<>(api.environment());
            client.putAll(heap(40));
            UUID late = api.client()
                    .call("POST", "/studies", new Yaml().load(TABLE.study()), StudySummary.class)
                    .id();
            UUID id;
            try (Child submit = Child.winnow(folder, client, "submit", study("runs.csv"), "--json");
                    Child add = Child.winnow(folder, client, "import", late, table, "--json")) {
                assertThat(add.ends(0).json(ImportResult.class).succeeded()).isEqualTo(TABLE.rows());
                id = submit.ends(0).json(StudySummary.class).id();
            }

            assertThat(api.client().text("/studies/" + id + "/report"))
                    .hasSizeLessThan(10_000_000)
                    .contains("This report holds");
            try (Child clone = Child.winnow(folder, client, "clone", id, "clone")) {
                assertThat(clone.ends(0).err()).doesNotContain("needs mending");
                assertThat(Files.readAllLines(folder.resolve("clone/earlier-runs.csv"))
                                .size())
                        .isGreaterThan(TABLE.rows());
            }
            await().atMost(Child.PATIENCE).until(() -> api.summary(id).iterations() == 1);
            assertThat(api.summary(late).state()).isEqualTo(StudyState.RUNNING);
        }
    }
}
