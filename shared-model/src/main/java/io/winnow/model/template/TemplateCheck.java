package io.winnow.model.template;

import io.winnow.model.study.Fault;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.PathPatterns;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds before any run what would keep a study's templates from being filled. */
public final class TemplateCheck {
    @FunctionalInterface
    public interface Content {
        InputStream open(String path) throws IOException;
    }

    private TemplateCheck() {}

    /** The files among these that are templates. */
    public static List<String> select(List<String> patterns, Collection<String> paths) {
        PathPatterns named = new PathPatterns(patterns);
        return patterns.isEmpty()
                ? List.of()
                : paths.stream()
                        .filter(path -> !path.endsWith("/") && named.match(Path.of(path)))
                        .toList();
    }

    /**
     * @param paths of the files that travel
     * @throws InvalidStudyException with every fault
     */
    public static void run(StudyDefinition study, Collection<String> paths, Content content) throws IOException {
        Map<String, Fault> faults = new LinkedHashMap<>();
        for (Fidelity fidelity : study.fidelities()) {
            for (String pattern : fidelity.wiring().templates()) {
                for (Fault fault : check(study, fidelity, pattern, select(List.of(pattern), paths), content)) {
                    // Said once, though each fidelity may meet it and suggest another name.
                    faults.putIfAbsent(fault.place() + fault.message().replaceFirst(";.*", ""), fault);
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidStudyException(List.copyOf(faults.values()));
        }
    }

    private static List<Fault> check(
            StudyDefinition study, Fidelity fidelity, String pattern, List<String> files, Content content)
            throws IOException {
        Map<String, Object> values = Template.values(
                fidelity,
                1,
                study.variables().stream().collect(Collectors.toMap(Variable::name, variable -> variable)));
        // Only an array that the study declares is kept from workers that could not write it.
        values.entrySet()
                .removeIf(entry -> entry.getValue() instanceof List
                        && study.arrays().stream().noneMatch(entry.getKey()::equalsIgnoreCase));
        List<Fault> faults = new ArrayList<>();
        String lack = "matches none of the files that travel to workers";
        boolean used = false;
        for (String path : files) {
            try (InputStream bytes = content.open(path)) {
                Template template = new Template(path, bytes, fidelity.wiring().delimiters());
                used |= template.hasPlaceholder();
                lack = "holds no placeholder, such as "
                        + template.example(study.variables().get(0).name());
                template.fill(values, OutputStream.nullOutputStream());
            } catch (InvalidStudyException e) {
                used = true;
                e.faults().forEach(fault -> faults.add(explained(study, fidelity, fault)));
            }
        }
        if (!used) {
            faults.add(new Fault("templates", 0, "'" + pattern + "' " + lack));
        }
        return faults;
    }

    private static Fault explained(StudyDefinition study, Fidelity fidelity, Fault fault) {
        boolean ofAnother = study.fidelities().stream()
                .flatMap(other -> other.wiring().constants().keySet().stream())
                .anyMatch(name -> fault.message().startsWith("unknown placeholder '" + name + "'"));
        return ofAnother
                ? new Fault(
                        fault.place(),
                        0,
                        fault.message().replaceFirst(";.*", "") + ": fidelity " + fidelity.name()
                                + " sets no such constant")
                : fault;
    }
}
