package io.winnow.service.dispatch;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Says which study should have the next slot of one queue: by priority, then the owner with the fewest runs in flight,
 * then that owner's study with the fewest. Giving it the slot and asking again yields the order of the queue.
 */
final class FairShare {
    /** Lower priorities get one start in so many, while they hold no more than one slot in so many. */
    static final int ONE_IN = 10;

    /** @param aged whether it is the turn of the lower priorities */
    record Choice(Backlog backlog, boolean aged) {}

    /** Of a study or an owner, with the slots that have been given. */
    private static final class Usage {
        private int runs;
        private long lastTurn;

        void add(int more, long turn) {
            runs += more;
            lastTurn = Math.max(lastTurn, turn);
        }
    }

    private record Rival(Backlog backlog, Usage study, Usage owner) {
        int priority() {
            return backlog.priority();
        }

        boolean ready() {
            return study.runs - backlog.running() < backlog.ready();
        }
    }

    private final Map<UUID, Rival> rivals = new LinkedHashMap<>();
    private final List<Start> starts;
    private final Comparator<Rival> byShare = Comparator.comparing(Rival::owner, this::compare)
            .thenComparing(Rival::study, this::compare)
            .thenComparing(rival -> rival.backlog().since())
            .thenComparing(rival -> rival.backlog().study());
    private long turn;
    private int given;
    private boolean lastWasPassedOn;

    /** @param recent the queue's latest starts, oldest first. They matter only if owners or priorities differ */
    FairShare(List<Backlog> backlogs, List<Start> recent) {
        starts = new ArrayList<>(recent);
        Map<String, Usage> owners = new HashMap<>();
        for (Start start : recent) {
            owners.computeIfAbsent(start.owner(), name -> new Usage()).add(0, start.turn());
        }
        for (Backlog backlog : backlogs) {
            Rival rival = new Rival(backlog, new Usage(), owners.computeIfAbsent(backlog.owner(), name -> new Usage()));
            rival.study().add(backlog.running(), backlog.lastTurn());
            rival.owner().add(backlog.running(), backlog.lastTurn());
            rivals.put(backlog.study(), rival);
        }
        turn = owners.values().stream().mapToLong(owner -> owner.lastTurn).max().orElse(0);
    }

    /**
     * Equals take turns. But of equals that hold slots, the one that started last is first in line. The next slot to come
     * free is most likely that of the briefer runs, and if it always changed hands, long runs would soon hold them all.
     */
    private int compare(Usage one, Usage other) {
        if (one.runs != other.runs) {
            return Integer.compare(one.runs, other.runs);
        }
        return given == 0 && one.runs > 0
                ? Long.compare(other.lastTurn, one.lastTurn)
                : Long.compare(one.lastTurn, other.lastTurn);
    }

    /** Empty if no study has another run to start. */
    Optional<Choice> next() {
        List<Rival> ready = ready();
        int top = ready.stream().mapToInt(Rival::priority).max().orElse(0);
        return aged(ready, top)
                .map(rival -> new Choice(rival.backlog(), true))
                .or(() -> ready.stream()
                        .filter(rival -> rival.priority() == top)
                        .min(byShare)
                        .map(rival -> new Choice(rival.backlog(), false)));
    }

    /** Jobs that are being passed on get only every other place, so that a worker which cannot take them finds others. */
    private List<Rival> ready() {
        List<Rival> ready = rivals.values().stream().filter(Rival::ready).toList();
        List<Rival> others = lastWasPassedOn
                ? ready.stream().filter(rival -> !rival.backlog().passedOn()).toList()
                : List.of();
        return others.isEmpty() ? ready : others;
    }

    /** Ageing counts starts and not hours, so that it means the same for runs of any length. */
    private Optional<Rival> aged(List<Rival> ready, int top) {
        List<Start> latest = starts.subList(Math.max(0, starts.size() - (ONE_IN - 1)), starts.size());
        if (latest.size() < ONE_IN - 1 || latest.stream().anyMatch(start -> start.priority() < top)) {
            return Optional.empty();
        }
        int all = 0;
        int lower = 0;
        for (Rival rival : rivals.values()) {
            all += rival.study().runs;
            lower += rival.priority() < top ? rival.study().runs : 0;
        }
        if (lower * ONE_IN > all) {
            return Optional.empty();
        }
        return ready.stream()
                .filter(rival -> rival.priority() < top)
                .filter(rival -> !rival.backlog().since().isAfter(latest.get(0).time()))
                .min(Comparator.<Rival>comparingLong(rival -> rival.study().lastTurn)
                        .thenComparing(byShare));
    }

    void give(Backlog backlog) {
        Rival rival = rival(backlog);
        turn++;
        given++;
        rival.study().add(1, turn);
        rival.owner().add(1, turn);
        starts.add(new Start(backlog.owner(), backlog.priority(), turn, Instant.MAX));
        lastWasPassedOn = backlog.passedOn();
    }

    int given() {
        return given;
    }

    /** Whether it has yet to get its first slot. */
    boolean newcomer(Backlog backlog) {
        Usage usage = rival(backlog).study();
        return usage.lastTurn == 0 && usage.runs == 0;
    }

    /** Whether it would follow a job that is being passed on with another. */
    boolean crowds(Backlog backlog) {
        return lastWasPassedOn && backlog.passedOn();
    }

    private Rival rival(Backlog backlog) {
        return requireNonNull(rivals.get(backlog.study()));
    }
}
