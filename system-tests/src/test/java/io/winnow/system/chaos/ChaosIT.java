package io.winnow.system.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.client.disk.Disk;
import io.winnow.system.harness.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Injects faults into running studies and checks the promises. By default each kind comes once; see tools/chaos. */
class ChaosIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    /** Every kind in each round, but the slow ones only in every third. */
    private static List<Map.Entry<String, Faults.Fault>> schedule(Faults faults, Random random) {
        int wanted = Integer.getInteger(
                "chaos.faults", faults.quick().size() + faults.slow().size());
        List<Map.Entry<String, Faults.Fault>> schedule = new ArrayList<>();
        for (int round = 0; schedule.size() < wanted; round++) {
            List<Map.Entry<String, Faults.Fault>> next =
                    new ArrayList<>(faults.quick().entrySet());
            if (round % 3 == 0) {
                next.addAll(faults.slow().entrySet());
            }
            next.removeIf(fault -> !fault.getKey().contains(System.getProperty("chaos.only", "")));
            Collections.shuffle(next, random);
            schedule.addAll(next);
        }
        return schedule.subList(0, wanted);
    }

    @Test
    void noRunIsLostOrCountedTwiceAndEveryHistoryIsTheOneWithoutFaults() throws Exception {
        Child.require(
                Child.linux() && new Child(folder, Map.of(), List.of("unshare", "-Urm", "true")).exit() == 0,
                "Linux user namespaces");
        Random random = new Random(Long.getLong("chaos.seed", 1));
        Ledger ledger = new Ledger(folder);
        try (Cluster cluster = new Cluster(folder)) {
            Workload workload = new Workload(cluster.client(), folder);
            workload.tend(true);
            cluster.workers[Cluster.CRAMPED].says("succeeded");
            Map<String, Integer> injected = new TreeMap<>();
            Faults faults = new Faults(cluster, ledger, random, Boolean.getBoolean("chaos.breakSpool"));
            for (Map.Entry<String, Faults.Fault> fault : schedule(faults, random)) {
                System.out.println(System.currentTimeMillis() + " " + fault.getKey());
                fault.getValue().inject();
                injected.merge(fault.getKey(), 1, Integer::sum);
                cluster.supervise();
                Thread.sleep(random.nextInt(1000));
                workload.tend(true);
            }
            cluster.awaitCoordinators();
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofSeconds(1))
                    .pollInSameThread()
                    .until(() -> workload.tend(false));
            await("no solver outlives its evaluation, and every spool is delivered")
                    .atMost(Child.PATIENCE)
                    .until(() -> idle(cluster));

            Audit audit = new Audit(cluster.client(), ledger, workload);
            System.out.println(
                    injected.values().stream().mapToInt(count -> count).sum() + " faults: " + injected + "\n" + audit);
            assertThat(Stream.of(audit.lost, audit.countedTwice, audit.disturbed, audit.overBudget, audit.differing))
                    .as("lost, counted twice, disturbed, over budget, differing; logs are in " + folder)
                    .allMatch(List::isEmpty);
            assertThat(List.of(audit.amendments, audit.keptInFlight, audit.exclusions))
                    .allMatch(count -> count > 0);
        }
    }

    private static boolean idle(Cluster cluster) throws IOException {
        for (int worker = 0; worker < cluster.workers.length; worker++) {
            if (Disk.list(cluster.inside(worker, "worker-1/spool")).stream()
                    .anyMatch(file -> file.toString().endsWith(".json"))) {
                return false;
            }
        }
        return cluster.everStarted.stream()
                .allMatch(worker -> worker.family().stream().allMatch(process -> process.pid() == worker.pid()));
    }
}
