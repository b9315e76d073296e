package io.winnow.cli;

import static java.util.Objects.requireNonNull;

import io.winnow.benchmarks.Bench;
import io.winnow.benchmarks.BenchCsv;
import io.winnow.benchmarks.BenchResult;
import io.winnow.benchmarks.BenchTable;
import io.winnow.benchmarks.ConvergencePlots;
import io.winnow.benchmarks.Farm;
import io.winnow.benchmarks.Problem;
import io.winnow.cli.progress.Screen;
import io.winnow.cli.study.LocalSolver;
import io.winnow.cli.study.LocalStudy;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.client.command.Slots;
import io.winnow.imports.Imported;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyWarnings;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Compares strategies on a simulated farm and clock, with no services.",
        footer = "%nExample: winnow bench --problem hartmann3,ackley5 --strategy filter-gei,gei --seeds 20")
final class BenchCommand implements Callable<Integer> {
    @Option(names = "--problem", split = ",", paramLabel = "NAME", description = "Built-in problems.")
    private @Nullable List<String> problems;

    @Option(
            names = "--study",
            paramLabel = "STUDY",
            description = "A study of your own, whose commands give the values.")
    private @Nullable Path study;

    @Option(
            names = "--strategy",
            split = ",",
            required = true,
            paramLabel = "NAME",
            description = "The strategies to compare.")
    private List<String> strategies;

    @Option(names = "--seeds", required = true, paramLabel = "N", description = "How many seeds to run.")
    private int seeds;

    @Option(names = "--first-seed", paramLabel = "N", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}.")
    private long firstSeed;

    @Option(
            names = "--farm",
            paramLabel = "FIDELITY=N,...",
            description = "The simulated slots. Default: 4 for each fidelity.")
    private @Nullable String farm;

    @Option(
            names = "--option",
            paramLabel = "KEY=VALUE",
            description = "A strategy option, such as kernel=gaussian. May be repeated.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--threads", paramLabel = "N", description = "How many runs at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--plots", paramLabel = "DIR", description = "Write convergence plots as SVG.")
    private @Nullable Path plots;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((problems == null) == (study == null)) {
            throw new BadInput(
                    "Give either --study, or --problem with some of " + String.join(", ", Problem.names()) + ".");
        }
        if (threads < 1) {
            throw new BadInput("--threads must be at least 1.");
        }
        Outcome outcome;
        try (Screen screen = Screen.ofStderr()) {
            outcome = study == null ? new Outcome(run(builtIn(), screen), Optional.empty()) : runOwn(study, screen);
        }
        List<BenchResult> results = outcome.results();
        output.print(results, () -> BenchTable.render(results).stripTrailing());
        if (csv != null) {
            Files.writeString(csv, BenchCsv.render(results));
        }
        if (plots != null) {
            for (Map.Entry<String, String> plot :
                    ConvergencePlots.render(results).entrySet()) {
                Files.writeString(plots.resolve(plot.getKey()), plot.getValue());
            }
        }
        outcome.failure().ifPresent(Commands::say);
        return outcome.failure().isPresent() ? 1 : 0;
    }

    /** @param failure why the results mean nothing, if they do not */
    private record Outcome(List<BenchResult> results, Optional<String> failure) {}

    private List<Problem> builtIn() {
        return BadInput.check(
                "--problem",
                () -> requireNonNull(problems).stream()
                        .map(Problem::named)
                        .distinct()
                        .toList());
    }

    private Outcome runOwn(Path file, Screen screen) throws IOException, InterruptedException {
        LocalStudy own = LocalStudy.load(
                file, Stream.of(csv, plots).filter(Objects::nonNull).collect(Collectors.toSet()));
        Imported imported = own.readImports();
        imported.warnings().forEach(Commands::say);
        try (LocalSolver solver = new LocalSolver(own, screen::note)) {
            List<BenchResult> results =
                    run(List.of(new Problem(own.definition(), solver, List.copyOf(imported.runs()))), screen);
            return new Outcome(results, solver.totalFailure());
        }
    }

    private List<BenchResult> run(List<Problem> chosen, Screen screen) throws IOException, InterruptedException {
        List<StrategyOptions.Name> names = BadInput.check(
                "--strategy",
                () -> strategies.stream()
                        .map(name -> Words.parse(StrategyOptions.Name.class, name))
                        .distinct()
                        .toList());
        String slots = farm;
        Farm simulated = slots == null ? Farm.DEFAULT : BadInput.check("--farm", () -> new Farm(Slots.parse(slots)));
        Bench bench = BadInput.check("bench", () -> new Bench(chosen, names, options, firstSeed, seeds, simulated));
        Stream.concat(
                        study == null
                                ? Stream.empty()
                                : StudyWarnings.of(chosen.get(0).study(), names).stream(),
                        StudyWarnings.unusedOptions(options.keySet(), names).stream())
                .distinct()
                .forEach(screen::note);
        if (csv != null) {
            Destination.prepareFile("--csv", csv);
        }
        if (plots != null) {
            Destination.prepareFile("--plots", plots.resolve("plot.svg"));
        }
        screen.count(0, chosen.size() * names.size() * seeds);
        return bench.run(threads, screen::count);
    }
}
