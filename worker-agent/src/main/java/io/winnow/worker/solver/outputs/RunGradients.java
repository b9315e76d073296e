package io.winnow.worker.solver.outputs;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.GradientReader;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.Causes;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gathers the gradients that a run's fidelity declares: from the files that its rules name, and the rest from the results
 * file of its protocol. Nothing here fails the run. What cannot be read is lost, with its cause.
 */
public final class RunGradients {
    private final Assignment assignment;
    private final Path directory;
    private final Outputs files;
    private final GradientReader reader;

    @FunctionalInterface
    private interface Source {
        Gradients read() throws IOException, BadResults;
    }

    public RunGradients(Assignment assignment, Path directory, Outputs files) {
        this.assignment = assignment;
        this.directory = directory;
        this.files = files;
        reader = new GradientReader(
                assignment.variables().keySet(),
                assignment.continuous(),
                assignment.fidelity().wiring());
    }

    /** @param outputs those of the run, which has succeeded */
    public Gradients read(Map<String, Double> outputs) {
        if (assignment.fidelity().gradients().isEmpty()) {
            return Gradients.NONE;
        }
        Gradients all = Gradients.NONE;
        List<String> rest = new ArrayList<>();
        for (String output : assignment.chainRule().asked()) {
            Optional<String> pattern = assignment.gradientFile(output);
            if (pattern.isPresent()) {
                all = all.and(orLost(List.of(output), () -> ofFile(output, pattern.get())));
            } else {
                rest.add(output);
            }
        }
        if (!rest.isEmpty()) {
            all = all.and(orLost(rest, () -> ofResults(rest)));
        }
        return assignment.chainRule().complete(assignment.variables(), outputs, all);
    }

    private Gradients ofFile(String output, String pattern) throws IOException, BadResults {
        String file = files.latest(pattern).orElseThrow(() -> new BadResults("the solver wrote no " + pattern));
        List<String> numbers = GradientFile.numbers(
                SmallFile.read(directory.resolve(file), file),
                file,
                assignment.continuous().size());
        return from(file, output, () -> reader.list(output, numbers));
    }

    private Gradients ofResults(List<String> outputs) throws IOException, BadResults {
        if (assignment.fidelity().wiring().protocol() == Wiring.Protocol.DAKOTA) {
            return assignment.dakotaGradients().isEmpty()
                    ? Gradients.NONE
                    : DakotaGradients.read(directory, assignment);
        }
        Path file = directory.resolve(ResultsFile.JSON);
        if (!Files.isRegularFile(file)) {
            throw new BadResults(
                    "the solver wrote no " + ResultsFile.JSON + ", and no rule under 'outputs' names a gradient file");
        }
        return JsonGradients.parse(SmallFile.read(file, ResultsFile.JSON), ResultsFile.JSON, outputs, reader);
    }

    private static Gradients orLost(List<String> outputs, Source source) {
        String cause;
        try {
            return source.read();
        } catch (BadResults e) {
            cause = String.valueOf(e.getMessage());
        } catch (IOException e) {
            cause = Causes.of(e);
        }
        Map<String, String> lost = new LinkedHashMap<>();
        for (String output : outputs) {
            lost.put(output, cause);
        }
        return new Gradients(Map.of(), lost);
    }

    /** One output's gradient, with the file's name in the cause of any loss. */
    static Gradients from(String file, String output, Supplier<Gradients> reading) {
        try {
            Gradients read = reading.get();
            String cause = read.lost().get(output);
            return cause == null ? read : read.and(Gradients.lost(output, "in " + file + " " + cause));
        } catch (IllegalArgumentException e) {
            return Gradients.lost(output, "in " + file + " it " + e.getMessage());
        }
    }
}
