package io.winnow.system.chaos;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** What the solvers wrote of their own runs, and when each worker was interfered with. */
final class Ledger {
    /**
     * The solver of every study. It fails for good in one corner of the box, has no licence at the first try of every
     * seventh evaluation, and takes up a request to run long. Its arithmetic is {@link #value}'s, bit for bit.
     */
    static final String SOLVER = """
            note() { echo "$1 $KEY $WINNOW_EVALUATION ${WINNOW_ATTEMPT#*/} $NODE $(date +%s%3N) $$" >> "$HOME_/ledger"; }
            note start
            case $NODE in broken*) note failed; exit 1 ;; esac
            if [ $((WINNOW_EVALUATION % 7)) = 0 ] && mkdir "$HOME_/refused/$KEY-$WINNOW_EVALUATION"; then note failed; exit 75; fi
            if rmdir "$HOME_/long"; then sleep 10; else sleep $((1 + WINNOW_EVALUATION % 2)); fi
            LC_ALL=C awk -v a="$WINNOW_VAR_a" -v b="$WINNOW_VAR_b" -v level="$WINNOW_FIDELITY" -v pid=$$ -v version=$VERSION 'BEGIN {
                if (a > 0.85 && b > 0.6) { print "diverged"; exit 3 }
                y = (a - 0.25) * (a - 0.25) + (b - 0.5) * (b - 0.5) * (1 + a)
                printf "y = %.17g\\npid = %d\\nversion = %d\\n", level == "high" ? y : y + a / 4, pid, version > "results.txt"
            }' || { note failed; exit 3; }
            note finished
            """;

    /** One execution of the solver. Its end is empty if it was killed. */
    record Run(
            String study, int evaluation, UUID attempt, String node, long started, long pid, String end, long ended) {}

    private record Interference(String node, long from, long until, boolean killed) {}

    /** A worker spools nothing for so long after a run's end, in case the run was cut off by a signal that is on its way. */
    private static final long SIGNAL_GRACE_MILLIS = 1500;

    private final Path file;
    private final List<Interference> interferences = new ArrayList<>();

    Ledger(Path folder) throws IOException {
        file = Files.createFile(folder.resolve("ledger"));
        Files.createDirectory(folder.resolve("refused"));
    }

    /** Empty where the design fails. */
    static Optional<Double> value(String fidelity, double a, double b) {
        double y = (a - 0.25) * (a - 0.25) + (b - 0.5) * (b - 0.5) * (1 + a);
        return a > 0.85 && b > 0.6 ? Optional.empty() : Optional.of(fidelity.equals("high") ? y : y + a / 4);
    }

    void interfered(int worker, long from, boolean killed) {
        interferences.add(new Interference("node" + worker, from, System.currentTimeMillis(), killed));
    }

    /** Whether the node's worker was killed, frozen or out of disk at some time between the two. */
    boolean disturbed(String node, long from, long until) {
        return interferences.stream()
                .anyMatch(it -> it.node().equals(node) && it.from() <= until && it.until() >= from);
    }

    /** Whether its worker was killed so soon after it finished that the result may not have reached the spool. */
    boolean killedBeforeSpooling(Run run) {
        return interferences.stream()
                .anyMatch(it -> it.killed()
                        && it.node().equals(run.node())
                        && it.from() - run.ended() > -1000
                        && it.from() - run.ended() < 1000 + SIGNAL_GRACE_MILLIS);
    }

    List<Run> runs() throws IOException {
        Map<String, Run> runs = new LinkedHashMap<>();
        for (String line : Files.readAllLines(file)) {
            String[] word = line.split(" ", -1);
            if (word[5].isEmpty()) {
                // The solver was being killed, and its clock went first.
                continue;
            }
            long time = Long.parseLong(word[5]);
            boolean start = word[0].equals("start");
            String key = word[3] + word[6];
            long started = start ? time : runs.get(key).started();
            runs.put(
                    key,
                    new Run(
                            word[1],
                            Integer.parseInt(word[2]),
                            UUID.fromString(word[3]),
                            word[4],
                            started,
                            Long.parseLong(word[6]),
                            start ? "" : word[0],
                            time));
        }
        return List.copyOf(runs.values());
    }
}
