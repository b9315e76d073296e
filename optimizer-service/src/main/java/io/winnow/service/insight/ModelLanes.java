package io.winnow.service.insight;

import io.winnow.optimizer.running.Checkpoint;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * Runs requests' work on models in two lanes, each one at a time, so that a heavy study's holds up no light one's. Work
 * that outstays the quick lane moves to the slow one. Only a few requests may wait in each, as the others' threads are
 * needed for heartbeats and reports.
 */
final class ModelLanes {
    static final int QUICK_PLACES = 12;
    static final int SLOW_PLACES = 6;

    /** So that one study's pages leave places for the others. */
    static final int SLOW_PLACES_OF_A_STUDY = 3;

    private static final class Lane {
        final Semaphore core = new Semaphore(1, true);
        final List<UUID> studies = new CopyOnWriteArrayList<>();
        final int places;
        final int placesOfAStudy;

        Lane(int places, int placesOfAStudy) {
            this.places = places;
            this.placesOfAStudy = placesOfAStudy;
        }

        void enter(UUID study) {
            synchronized (this) {
                if (studies.size() >= places
                        || studies.stream().filter(study::equals).count() >= placesOfAStudy) {
                    throw busy();
                }
                studies.add(study);
            }
            try {
                core.acquire();
            } catch (InterruptedException e) {
                studies.remove(study);
                Thread.currentThread().interrupt();
                throw busy();
            }
        }

        void leave(UUID study) {
            studies.remove(study);
            core.release();
        }
    }

    private final Lane quick = new Lane(QUICK_PLACES, QUICK_PLACES);
    private final Lane slow = new Lane(SLOW_PLACES, SLOW_PLACES_OF_A_STUDY);
    private final long quickNanos;

    ModelLanes(Duration longestQuick) {
        quickNanos = longestQuick.toNanos();
    }

    private static ResponseStatusException busy() {
        return new ResponseStatusException(
                HttpStatus.SERVICE_UNAVAILABLE, "Too many models are being fitted. Try again.");
    }

    <T> T run(UUID study, boolean heavy, Supplier<T> work) {
        Passage passage = new Passage(study);
        try {
            passage.move(heavy ? slow : quick);
            if (!heavy && slow.studies.contains(study)) {
                passage.move(slow);
            }
            return Checkpoint.during(passage::check, work);
        } finally {
            passage.leave();
        }
    }

    /** One request's way through the lanes. The optimizer's helper threads check it too. */
    private final class Passage {
        private final UUID study;
        private volatile @Nullable Lane lane;
        private volatile long entered;

        Passage(UUID study) {
            this.study = study;
        }

        void check() {
            if (lane != slow && System.nanoTime() - entered >= quickNanos) {
                move(slow);
            }
        }

        synchronized void move(Lane next) {
            if (lane != next) {
                leave();
                next.enter(study);
                entered = System.nanoTime();
                lane = next;
            }
        }

        synchronized void leave() {
            Lane left = lane;
            lane = null;
            if (left != null) {
                left.leave(study);
            }
        }
    }
}
