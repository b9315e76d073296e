package io.winnow.benchmarks;

import io.winnow.model.history.Evaluation;
import io.winnow.optimizer.kriging.CoKriging;
import io.winnow.optimizer.kriging.Frame;
import io.winnow.optimizer.kriging.Kernel;
import io.winnow.optimizer.kriging.LevelFitter;
import io.winnow.optimizer.kriging.Samples;
import io.winnow.optimizer.kriging.Starts;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A full fit of both levels, from no earlier one, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseSerialGC", "-Xmx700m"})
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 4, time = 1)
public class FitBenchmark {
    @Param({"94+33", "400+80", "1000+200"})
    public String sizes;

    private List<Samples> levels;

    @Setup
    public void draw() throws InterruptedException {
        List<Evaluation> history = RandomRuns.of(sizes);
        levels = List.of(RandomRuns.samples(history, "low"), RandomRuns.samples(history, "high"));
    }

    @Benchmark
    public CoKriging fit() {
        CoKriging model = null;
        for (Samples level : levels) {
            LevelFitter fitter = new LevelFitter(Kernel.BLENDED, model, Frame.unitCube(level.dimension()));
            model = fitter.model(level, fitter.fit(level, Starts.COLD).hyperparameters());
        }
        return model;
    }
}
