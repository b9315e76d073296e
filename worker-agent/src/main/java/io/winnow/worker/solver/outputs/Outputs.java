package io.winnow.worker.solver.outputs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.PathPatterns;
import io.winnow.model.work.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gathers a run's outputs: by the fidelity's rules, and the rest from the results file of its protocol. */
public final class Outputs {
    private final Path directory;
    private final String log;
    private final Wiring wiring;

    /** @param log the name of the file with what the solver printed */
    public Outputs(Path directory, String log, Wiring wiring) {
        this.directory = directory;
        this.log = log;
        this.wiring = wiring;
    }

    /** Deletes the files that would be read, which may have come with the study from a run by hand. */
    public void clearOld() throws IOException {
        Disk.delete(directory.resolve(ResultsFile.JSON));
        Disk.delete(directory.resolve(ResultsFile.TEXT));
        if (wiring.protocol() == Wiring.Protocol.DAKOTA) {
            DakotaResults.clearOld(directory, DakotaOptions.of(wiring));
        }
        PathPatterns templates = new PathPatterns(wiring.templates());
        for (OutputRule rule : wiring.outputs()) {
            for (String pattern : Stream.concat(Stream.ofNullable(rule.file()), Stream.ofNullable(rule.gradient()))
                    .toList()) {
                for (Path file : matching(pattern)) {
                    if (!templates.match(file)) {
                        Files.delete(directory.resolve(file));
                    }
                }
            }
        }
    }

    /** @param required the outputs that the study needs, in their order */
    public Map<String, Double> read(List<String> required) throws IOException, BadResults {
        return read(required, required);
    }

    /** @param responses what a Dakota driver was asked for, in its order */
    public Map<String, Double> read(List<String> required, List<String> responses) throws IOException, BadResults {
        Map<String, Double> ruled = new LinkedHashMap<>();
        for (OutputRule rule : wiring.outputs().stream()
                .filter(rule -> rule.givesValue() && !rule.derived())
                .toList()) {
            ruled.put(
                    required.stream()
                            .filter(rule.name()::equalsIgnoreCase)
                            .findAny()
                            .orElse(rule.name()),
                    read(rule));
        }
        List<String> rest =
                required.stream().filter(name -> !ruled.containsKey(name)).toList();
        Map<String, Double> written = Map.of();
        try {
            written = wiring.protocol() == Wiring.Protocol.DAKOTA
                    ? DakotaResults.read(directory, wiring, responses, rest)
                    : ResultsFile.read(directory, rest).outputs(rest, wiring);
        } catch (BadResults e) {
            // With a rule for everything, no results file is due. A Dakota driver's always decides.
            if (!rest.isEmpty() || wiring.protocol() == Wiring.Protocol.DAKOTA) {
                throw e;
            }
        }
        Map<String, Double> all = new LinkedHashMap<>();
        for (String name : required) {
            all.put(name, requireNonNull(ruled.getOrDefault(name, written.get(name))));
        }
        all.putAll(ruled);
        written.entrySet().stream()
                .limit(Math.max(0, Report.MAX_OUTPUTS - all.size()))
                .forEach(output -> all.putIfAbsent(output.getKey(), output.getValue()));
        return all;
    }

    private double read(OutputRule rule) throws IOException, BadResults {
        String pattern = requireNonNullElse(rule.file(), log);
        String name = latest(pattern)
                .orElseThrow(
                        () -> new BadResults("the solver wrote no " + pattern + ", where " + rule.name() + " is due"));
        Path path = directory.resolve(name);
        if (rule.pointer() != null) {
            List<PrintedValue> found = LooseJson.at(SmallFile.read(path, name), name, rule.pointer());
            if (found.size() != 1) {
                throw new BadResults(name + " has " + found.size() + " values at " + rule.pointer());
            }
            return found.get(0).value(rule.name(), wiring);
        }
        try (LongFile file = new LongFile(path, name)) {
            if (file.empty()) {
                throw new BadResults(name + " is empty");
            }
            return rule.regex() != null
                    ? LastMatch.find(file, rule.regex()).value(rule.name(), wiring)
                    : new TableColumn(file, requireNonNull(rule.column()))
                            .mean(requireNonNullElse(rule.mean(), 1), rule.name(), wiring);
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    /** Of the files that match, the last in the order of their numbers. */
    Optional<String> latest(String pattern) throws IOException {
        return matching(pattern).stream().map(Path::toString).max(Comparator.comparing(Outputs::byNumbers));
    }

    private List<Path> matching(String pattern) throws IOException {
        if (Files.isRegularFile(directory.resolve(pattern))) {
            return List.of(Path.of(pattern).normalize());
        }
        PathPatterns named = new PathPatterns(List.of(pattern));
        List<Path> found = new ArrayList<>();
        boolean anyDepth = pattern.contains("**");
        // Along a pattern of known depth, links are followed: results are often kept on a scratch disk.
        Files.walkFileTree(
                directory,
                anyDepth ? Set.of() : Set.of(FileVisitOption.FOLLOW_LINKS),
                anyDepth ? Integer.MAX_VALUE : pattern.split("/", -1).length,
                new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        Path path = directory.relativize(file);
                        if (named.match(path)
                                && Files.isRegularFile(file)
                                && !List.of(log, "params.json").contains(path.toString())) {
                            found.add(path);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException cause) {
                        return FileVisitResult.CONTINUE;
                    }
                });
        return found;
    }

    /** Sorts as OpenFOAM's time folders do: 1000 after 200, and 0.5 after 0.25. */
    private static String byNumbers(String path) {
        return Pattern.compile("\\d{1,30}+(\\.\\d++)?+([eE][+-]?+\\d{1,2}+)?+")
                .matcher(path)
                .replaceAll(number -> String.format(Locale.ROOT, "%060.20f", new BigDecimal(number.group())));
    }
}
