package io.winnow.service.dispatch;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QueueOrderTest {
    private static Backlog backlog(UUID study, int parallel, int running, int waiting, int due, long lastTurn) {
        List<Backlog.Waiting> jobs = LongStream.range(0, waiting)
                .mapToObj(turn -> new Backlog.Waiting(turn, turn))
                .toList();
        return new Backlog(
                "queue",
                study,
                "high",
                "",
                0,
                parallel,
                running,
                jobs,
                due,
                lastTurn,
                Instant.EPOCH,
                false,
                running > 0);
    }

    private static List<Backlog> additions(List<Backlog> backlogs) {
        return new QueueOrder(backlogs, List.of()).additions();
    }

    @Test
    void aSmallStudyIsNotKeptBehindALargeOne() {
        Backlog large = backlog(UUID.randomUUID(), 999, 0, 0, 500, 0);
        Backlog small = backlog(UUID.randomUUID(), 999, 0, 0, 3, 0);

        assertThat(additions(List.of(large, small)).stream().collect(groupingBy(identity(), counting())))
                .containsOnly(entry(large, QueueOrder.WINDOW - 3L), entry(small, 3L));
    }

    @Test
    void parallelCountsWhatRunsAndWhatWaitsInTheBroker() {
        Backlog capped = backlog(UUID.randomUUID(), 4, 2, 1, 10, 0);

        assertThat(additions(List.of(capped))).containsExactly(capped);
    }

    @Test
    void moreStudiesThanPlacesAreServedInRotation() {
        List<UUID> studies =
                Stream.generate(UUID::randomUUID).limit(3L * QueueOrder.WINDOW).toList();
        Map<UUID, Long> served = new HashMap<>();

        for (int round = 0; round < 3; round++) {
            additions(studies.stream()
                            .map(study -> backlog(study, 999, 0, 0, 100, served.getOrDefault(study, 0L)))
                            .toList())
                    .forEach(backlog -> served.put(backlog.study(), served.size() + 1L));
        }

        assertThat(served).containsOnlyKeys(studies);
    }

    @Test
    void aQueueThatMovesIsNotDisturbedForTheSakeOfShares() {
        Backlog ahead = backlog(UUID.randomUUID(), 999, 5, 20, 0, 7);
        Backlog returning = backlog(UUID.randomUUID(), 999, 0, 0, 10, 3);

        assertThat(new QueueOrder(List.of(ahead, returning), List.of()).overtaken())
                .isEmpty();
    }

    /** Otherwise a farm of day-long runs would fill its broker with stale messages. */
    @Property(tries = 500, seed = "1")
    void aQueueThatIsLeftAloneComesToRest(@ForAll long seed) {
        Random random = new Random(seed);
        boolean moving = random.nextBoolean();
        List<Backlog> studies = IntStream.rangeClosed(0, random.nextInt(6))
                .mapToObj(index -> new Backlog(
                        "queue",
                        new UUID(0, index),
                        "high",
                        "owner" + random.nextInt(3),
                        random.nextInt(3),
                        1 + random.nextInt(40),
                        random.nextInt(3),
                        List.of(),
                        random.nextInt(40),
                        random.nextInt(4),
                        Instant.EPOCH,
                        random.nextInt(5) == 0,
                        moving))
                .toList();
        List<Start> recent = IntStream.range(0, random.nextInt(12))
                .mapToObj(turn -> new Start("owner0", 2, turn, Instant.EPOCH))
                .toList();
        List<UUID> queue = new ArrayList<>();
        studies.forEach(study -> Stream.generate(study::study)
                .limit(Math.min(study.due(), random.nextInt(6)))
                .forEach(job -> queue.add(random.nextInt(queue.size() + 1), job)));

        for (long place : order(studies, queue, recent).overtaken()) {
            queue.set((int) place, null);
        }
        queue.removeIf(job -> job == null);
        order(studies, queue, recent).additions().forEach(backlog -> queue.add(backlog.study()));

        assertThat(order(studies, queue, recent).overtaken()).isEmpty();
        assertThat(order(studies, queue, recent).additions()).isEmpty();
    }

    /** With some of the due runs of these studies in the queue. A job's id is its place. */
    private static QueueOrder order(List<Backlog> studies, List<UUID> queue, List<Start> recent) {
        List<Backlog> backlogs = new ArrayList<>();
        for (Backlog study : studies) {
            List<Backlog.Waiting> jobs = IntStream.range(0, queue.size())
                    .filter(place -> queue.get(place).equals(study.study()))
                    .mapToObj(place -> new Backlog.Waiting(place, place))
                    .toList();
            backlogs.add(new Backlog(
                    study.queue(),
                    study.study(),
                    study.fidelity(),
                    study.owner(),
                    study.priority(),
                    study.parallel(),
                    study.running(),
                    jobs,
                    study.due() - jobs.size(),
                    study.lastTurn(),
                    study.since(),
                    study.passedOn(),
                    study.moving()));
        }
        return new QueueOrder(backlogs, recent);
    }
}
