package io.winnow.service.insight;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Observation;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.analysis.FittedModel;
import io.winnow.optimizer.analysis.ModelSections;
import io.winnow.optimizer.analysis.PredictedFront;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Footprint;
import io.winnow.service.study.Histories;
import io.winnow.service.study.Iterations;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/** Fits the models that people ask for, in {@link ModelLanes}, so that looking at studies does not slow them. */
@Component
public class Models {
    private static final int STUDIES_KEPT = 64;

    /** Refits for pages may take a fiftieth of a core, with two minutes of that share saved up. */
    private static final int REST_FACTOR = 50;

    private static final long SAVED_NANOS = TimeUnit.MINUTES.toNanos(2);

    /**
     * @param results their version
     * @param model is given up when memory is short, since that of a long history takes tens of megabytes
     * @param view of the first objective
     * @param further the views of the other objectives, each made when it is first asked for, as the front is
     */
    private record Fit(
            long results,
            SoftReference<@Nullable FittedModel> model,
            ModelView view,
            Map<String, ModelView> further,
            AtomicReference<PredictedFront> front) {

        Fit(long results, SoftReference<@Nullable FittedModel> model, ModelView view) {
            this(results, model, view, new ConcurrentHashMap<>(), new AtomicReference<>());
        }
    }

    private final ConcurrentLruCache<UUID, AtomicReference<Fit>> fits = new ConcurrentLruCache<>(
            STUDIES_KEPT, id -> new AtomicReference<>(new Fit(0, new SoftReference<>(null), ModelView.NONE)));
    private final ModelLanes lanes = new ModelLanes(Duration.ofSeconds(1));
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final Histories histories;
    private volatile long restedAt = System.nanoTime() - SAVED_NANOS;

    Models(Evaluations evaluations, Iterations iterations, Histories histories) {
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.histories = histories;
    }

    /** Of a running study on a busy coordinator, this may lack the latest results. */
    ModelView view(StudyRow study, String objective) {
        return view(study, recent(study), objective);
    }

    ModelView view(StudyRow study, String objective, String x, String y) {
        Fit fit = recent(study);
        ModelView view = view(study, fit, objective);
        FittedModel model = model(study, fit);
        return model == null
                ? view
                : inTurn(study, () -> view.with(new ModelSections(model.about(objective)).contour(x, y)));
    }

    public ModelView currentView(StudyRow study) {
        return current(study).view();
    }

    public ModelView currentView(StudyRow study, String objective) {
        return view(study, current(study), objective);
    }

    private ModelView view(StudyRow study, Fit fit, String objective) {
        if (objective.equals(study.definition().objective().name())) {
            return fit.view();
        }
        return once(study, fit, () -> fit.further().get(objective), model -> {
                    ModelView view = ModelView.of(model.about(objective));
                    fit.further().put(objective, view);
                    return view;
                })
                .orElse(ModelView.NONE);
    }

    /** Of a study with several objectives. It is as recent as a view is, and has no designs while there is no model. */
    PredictedFront front(StudyRow study) {
        return front(study, recent(study));
    }

    public PredictedFront currentFront(StudyRow study) {
        return front(study, current(study));
    }

    private PredictedFront front(StudyRow study, Fit fit) {
        return once(study, fit, fit.front()::get, model -> {
                    PredictedFront front = PredictedFront.of(model);
                    fit.front().set(front);
                    return front;
                })
                .orElseGet(() -> new PredictedFront(List.of()));
    }

    /** What is kept, or else is made in its turn, unless an earlier turn has made it. Empty with no model. */
    private <T> Optional<T> once(StudyRow study, Fit fit, Supplier<@Nullable T> kept, Function<FittedModel, T> make) {
        return Optional.ofNullable(kept.get())
                .or(() -> Optional.ofNullable(model(study, fit))
                        .map(model -> inTurn(
                                study, () -> Optional.ofNullable(kept.get()).orElseGet(() -> make.apply(model)))));
    }

    List<Map<String, Estimate>> predict(StudyRow study, List<Observation> designs) {
        FittedModel model = model(study, current(study));
        return inTurn(
                study,
                () -> designs.stream()
                        .map(design -> Optional.ofNullable(model)
                                .flatMap(fitted -> fitted.predict(design.fidelity(), design.variables()))
                                .orElseThrow(() -> Refused.conflict("There is no model of fidelity " + design.fidelity()
                                        + " until two runs of it, and two of the highest, have succeeded.")))
                        .toList());
    }

    private Fit recent(StudyRow study) {
        Fit kept = requireNonNull(fits.get(study.id()).get());
        return kept.view().fitted()
                        && kept.results() >> Integer.SIZE == study.edits()
                        && study.running()
                        && System.nanoTime() - restedAt < 0
                ? kept
                : current(study);
    }

    private Fit current(StudyRow study) {
        long results = evaluations.resultsVersion(study);
        AtomicReference<Fit> slot = fits.get(study.id());
        Fit kept = requireNonNull(slot.get());
        return kept.results() >= results ? kept : inTurn(study, () -> refit(study, results, slot));
    }

    private Fit refit(StudyRow study, long results, AtomicReference<Fit> slot) {
        Fit kept = requireNonNull(slot.get());
        return kept.results() >= results
                ? kept
                : slot.accumulateAndGet(fit(study, results), (old, made) -> old.results() >= results ? old : made);
    }

    private Fit fit(StudyRow study, long results) {
        return withModel(
                study,
                model -> new Fit(
                        results,
                        new SoftReference<>(model.orElse(null)),
                        model.map(ModelView::of).orElse(ModelView.NONE)));
    }

    /** Fits it, and uses it while its memory is reserved. */
    private <T> T withModel(StudyRow study, Function<Optional<FittedModel>, T> use) {
        Reasons latest = iterations.latestReasons(study).orElse(null);
        return histories.with(study, history -> use.apply(FittedModel.of(study.definition(), history, latest)));
    }

    private @Nullable FittedModel model(StudyRow study, Fit fit) {
        FittedModel kept = fit.model().get();
        if (kept != null || !fit.view().fitted()) {
            return kept;
        }
        FittedModel again =
                inTurn(study, () -> withModel(study, model -> model)).orElse(null);
        fits.get(study.id())
                .compareAndSet(
                        fit,
                        new Fit(fit.results(), new SoftReference<>(again), fit.view(), fit.further(), fit.front()));
        return again;
    }

    private <T> T inTurn(StudyRow study, Supplier<T> work) {
        Footprint footprint = Footprint.of(study.definition(), evaluations.total(study.id()));
        return lanes.run(study.id(), footprint.heavy(), () -> timed(work));
    }

    private <T> T timed(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        rest(start, System.nanoTime() - start);
        return result;
    }

    private synchronized void rest(long start, long worked) {
        restedAt = start + Math.min(SAVED_NANOS, Math.max(restedAt - start, -SAVED_NANOS) + REST_FACTOR * worked);
    }
}
