package io.winnow.service.dispatch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps the jobs of one queue in the order of {@link FairShare}. A broker cannot put a job in front, so the jobs that
 * stand in its way are withdrawn, and published again behind it. Each costs some worker a refused claim.
 */
final class QueueOrder {
    /** The most jobs that wait in a queue. */
    static final int WINDOW = 32;

    /** The same for a study that is outranked, whose jobs will probably be withdrawn. */
    private static final int SHORT_WINDOW = 8;

    private record Place(Backlog backlog, Backlog.Waiting job) {}

    private final List<Backlog> backlogs;
    private final List<Start> recent;
    private final List<Place> places;
    private final boolean moving;

    QueueOrder(List<Backlog> backlogs, List<Start> recent) {
        this.backlogs = backlogs;
        this.recent = recent;
        this.moving = backlogs.stream().anyMatch(Backlog::moving);
        this.places = backlogs.stream()
                .flatMap(backlog -> backlog.waiting().stream().map(job -> new Place(backlog, job)))
                .sorted(Comparator.<Place>comparingLong(place -> place.job().turn())
                        .thenComparingLong(place -> place.job().evaluation()))
                .toList();
    }

    int length() {
        return places.size();
    }

    /** The ids of the evaluations whose jobs should be withdrawn. */
    List<Long> overtaken() {
        FairShare share = new FairShare(backlogs, recent);
        List<Long> overtaken = new ArrayList<>();
        for (Place place : places) {
            if (share.next()
                    .filter(choice -> overtakes(choice, place.backlog(), share))
                    .isPresent()) {
                overtaken.add(place.job().evaluation());
            } else {
                share.give(place.backlog());
            }
        }
        return overtaken;
    }

    /**
     * Priority and newcomers go ahead at once. Shares change with every run, so only the head of a queue that stands is
     * put right for them. A queue that moves evens them out by what is added to it.
     */
    private boolean overtakes(FairShare.Choice choice, Backlog holder, FairShare share) {
        Backlog best = choice.backlog();
        // The same worker would be offered a job that it has passed on, and never get to those behind it.
        if (best.study().equals(holder.study()) || best.passedOn()) {
            return false;
        }
        if (share.crowds(holder) || (share.given() == 0 && !moving)) {
            return true;
        }
        return !choice.aged()
                && (best.priority() > holder.priority() || (share.newcomer(best) && !share.newcomer(holder)));
    }

    /** The study of each job that should be added, in their order. */
    List<Backlog> additions() {
        FairShare share = new FairShare(backlogs, recent);
        places.forEach(place -> share.give(place.backlog()));
        int top = backlogs.stream().mapToInt(Backlog::priority).max().orElse(0);
        List<Backlog> additions = new ArrayList<>();
        while (share.given() < WINDOW) {
            FairShare.Choice choice = share.next().orElse(null);
            if (choice == null
                    || (choice.backlog().priority() < top && !choice.aged() && share.given() >= SHORT_WINDOW)) {
                break;
            }
            share.give(choice.backlog());
            additions.add(choice.backlog());
        }
        return additions;
    }
}
