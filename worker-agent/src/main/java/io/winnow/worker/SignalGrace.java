package io.winnow.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * How long the end of a run is doubted. A scheduler or service manager signals processes one by one, and a solver may
 * answer by writing what it has and exiting with 0. So a run counts only if no signal reaches its worker soon after.
 * Brief runs cannot afford that wait, and are believed when they took about as long as those before them.
 */
final class SignalGrace {
    static final Duration FULL = Duration.ofMillis(1500);

    private static final Duration BRIEF = Duration.ofSeconds(5);
    /** By how much the start of a process varies. */
    private static final Duration JITTER = Duration.ofMillis(50);
    /** SIGHUP, SIGINT, SIGKILL and SIGTERM, as a shell reports them. */
    private static final Set<Integer> KILLED = Set.of(129, 130, 137, 143);

    /** A temporary failure, and a command that did not start. They are tried again anyway, and mark a broken node. */
    private static final Set<Integer> NEVER_RAN = Set.of(75, 126, 127);

    private static final int RUNS_REMEMBERED = 32;
    private static final int KINDS_REMEMBERED = 1000;

    /** Failures are often much quicker than whole runs, so each is compared with its own kind. */
    private record Kind(UUID study, String fidelity, boolean failed) {}

    /** The times of the latest runs of each kind, with the kind that ran longest ago first. */
    private final Map<Kind, Deque<Duration>> times = new LinkedHashMap<>(16, 0.75f, true);

    synchronized Duration after(UUID study, String fidelity, int exit, Duration took) {
        if (NEVER_RAN.contains(exit)) {
            return Duration.ZERO;
        }
        Deque<Duration> earlier = times.get(new Kind(study, fidelity, exit != 0));
        if (earlier == null || KILLED.contains(exit) || !isBrief(took) || !isBrief(Collections.max(earlier))) {
            return FULL;
        }
        boolean early = exit == 0 && took.plus(took.dividedBy(10)).plus(JITTER).compareTo(Collections.min(earlier)) < 0;
        boolean late = took.compareTo(Collections.max(earlier).multipliedBy(2).plusSeconds(1)) > 0;
        // What is left covers a signal that is sent to both at once, which a JVM takes some milliseconds to notice.
        return early || late ? FULL : took.dividedBy(50);
    }

    /** Notes a run that no signal followed. */
    synchronized void stood(UUID study, String fidelity, int exit, Duration took) {
        Deque<Duration> earlier =
                times.computeIfAbsent(new Kind(study, fidelity, exit != 0), key -> new ArrayDeque<>());
        earlier.add(took);
        if (earlier.size() > RUNS_REMEMBERED) {
            earlier.remove();
        }
        if (times.size() > KINDS_REMEMBERED) {
            times.remove(times.keySet().iterator().next());
        }
    }

    private static boolean isBrief(Duration time) {
        return time.compareTo(BRIEF) < 0;
    }
}
