package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.PublicApi;
import io.winnow.model.study.Section.Keys;
import io.winnow.model.text.Text;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Reads a study from YAML or JSON, and names every fault by its place and line. */
@PublicApi
public final class StudyReader {
    public static final int MAX_BYTES = 1 << 20;

    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 200;
    private static final Pattern ESCAPE = Pattern.compile("\\\\.");
    static final Keys STUDY = Keys.of(
                    "name",
                    "variables",
                    "arrays",
                    "baseline",
                    "objectives",
                    "constraints",
                    "fidelities",
                    "strategy",
                    "stop",
                    "seed",
                    "pool",
                    "priority",
                    "files",
                    "import")
            .and(WiringReader.SHARED);
    static final Keys OBJECTIVE = Keys.of("name", "goal", "threshold");
    static final Keys FIDELITY = Keys.of(
                    "name",
                    "cost",
                    "command",
                    "timeout",
                    "parallel",
                    "keep",
                    "external",
                    "noisy",
                    "noise",
                    "resources",
                    "lacks",
                    "gradients")
            .and(WiringReader.OWN)
            .and(WiringReader.SHARED);
    static final Keys RESOURCES = Keys.of("partition", "nodes", "tasks", "cpusPerTask", "time", "memory", "gpus");
    static final Keys STOP = Keys.of("cost", "target", "iterations", "highFidelityRuns", "time", "stall", "tolerance");
    static final Keys IMPORT = Keys.of("file", "fidelity", "columns", "sheet", "decimal");

    private StudyReader() {}

    /** @throws InvalidStudyException if the bytes are not a study that can run */
    public static StudyDefinition read(byte[] file) {
        return read(file, false);
    }

    /** The same for a study that is under way. Its baseline may have been run before its ranges were narrowed. */
    public static StudyDefinition readAmended(byte[] file) {
        return read(file, true);
    }

    private static StudyDefinition read(byte[] file, boolean amended) {
        if (file.length > MAX_BYTES) {
            throw new InvalidStudyException("", "a study file may hold at most " + (MAX_BYTES >> 20) + " MiB");
        }
        FaultList faults = new FaultList();
        Section study = new Section(parse(Text.decode(file)), "", STUDY, faults)
                .require("name", "variables", "objectives", "fidelities", "stop");
        List<Section> variableSections = study.sections("variables", ProblemReader.VARIABLE);
        List<Section> objectiveSections = study.sections("objectives", OBJECTIVE);
        List<Section> fidelitySections = study.sections("fidelities", FIDELITY);
        Section stopSection = study.section("stop", STOP);

        List<Variable> variables = variableSections.stream()
                .flatMap(section -> ProblemReader.variables(section).stream())
                .toList();
        List<String> arrays = Stream.concat(
                        variableSections.stream()
                                .filter(section -> section.has("count"))
                                .map(section -> section.text("name", "")),
                        study.texts("arrays").stream())
                .distinct()
                .toList();
        List<Constraint> constraints =
                each(study.sectionsOrTexts("constraints", ProblemReader.CONSTRAINT), ProblemReader::constraint);
        List<Objective> objectives = each(objectiveSections, StudyReader::objective);
        Wiring shared = WiringReader.shared(study);
        List<Fidelity> fidelities = each(fidelitySections, section -> fidelity(section, shared));
        List<ImportSource> imports = each(study.sectionsOrTexts("import", IMPORT), StudyReader::source);
        Optional<StrategyOptions> strategy = StrategyReader.read(study);
        Optional<Stop> stop = stop(stopSection);
        String name = study.text("name", "");
        String pool = study.text("pool", StudyDefinition.DEFAULT_POOL);
        long seed = requireNonNullElse(study.whole("seed"), StudyDefinition.DEFAULT_SEED);
        int priority = requireNonNullElse(study.count("priority"), 0);
        Map<String, Object> baseline = study.has("baseline") ? study.mappingWithLists("baseline") : null;
        List<String> files = study.has("files") ? study.texts("files") : null;

        new StudyRules()
                .labels(name, pool)
                .names(
                        variableSections.stream().map(ProblemReader::names).toList(),
                        names(objectiveSections),
                        names(fidelitySections))
                .costs(fidelitySections.stream().map(StudyReader::cost).toList(), stopSection.number("cost"))
                .files(files)
                .faults()
                .forEach(fault -> faults.add(fault.place(), fault.message()));
        faults.orThrow();
        new StudyRules()
                .variables(variables, arrays, objectives)
                .wiring(variables, arrays, fidelities)
                .imports(imports, fidelities)
                .strategy(strategy.orElseThrow(), objectives, fidelities)
                .stop(stop.orElseThrow(), objectives)
                .lacks(StudyDefinition.requiredOutputs(objectives, constraints), fidelities)
                .constraints(constraints, variables, objectives)
                .responses(variables, StudyDefinition.requiredOutputs(objectives, constraints), fidelities)
                .gradients(variables, StudyDefinition.requiredOutputs(objectives, constraints), fidelities)
                .satisfiable(constraints, variables)
                .faults()
                .forEach(fault -> faults.add(fault.place(), fault.message()));
        faults.orThrow();
        Optional<StudyDefinition> whole = study.build(() -> {
            StudyDefinition definition = new StudyDefinition(
                    name,
                    variables,
                    objectives,
                    constraints,
                    fidelities,
                    strategy.orElseThrow(),
                    stop.orElseThrow(),
                    seed,
                    pool,
                    files,
                    imports,
                    arrays,
                    priority,
                    baseline);
            // An import, such as a clone's history, may hold the runs of a baseline that the study no longer allows.
            if (!amended && imports.isEmpty()) {
                Baseline.requireAllowed(definition);
            }
            return definition;
        });
        faults.orThrow();
        return whole.orElseThrow();
    }

    static Node parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        // JSON is YAML 1.1 but for tabs, which JSON allows only between values, and for the escaped slash.
        String yaml = text.matches("(?s)\\s*+\\{\\s*+\".*")
                ? ESCAPE.matcher(text.replace('\t', ' '))
                        .replaceAll(escape -> escape.group().equals("\\/") ? "/" : "$0")
                : text;
        Node root;
        try {
            root = new Yaml(options).compose(new StringReader(yaml));
        } catch (MarkedYAMLException e) {
            Mark opened = e.getContextMark();
            String context = opened == null ? "" : " (" + e.getContext() + " from line " + (opened.getLine() + 1) + ")";
            int line = e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1;
            String hint = text.indexOf('\u00a0') < 0 ? "" : "; the file has no-break spaces, as pasted text often does";
            throw new InvalidStudyException(
                    List.of(new Fault("", line, "not valid YAML or JSON: " + e.getProblem() + context + hint)));
        } catch (RuntimeException | StackOverflowError e) {
            // The parser lets plain exceptions out for some bad escapes, and recurses on a merge key that holds itself.
            throw new InvalidStudyException("", "not valid YAML or JSON: " + requireNonNullElse(e.getMessage(), e));
        }
        if (root == null) {
            throw new InvalidStudyException("", "the study is empty");
        }
        return root;
    }

    private static <T> List<T> each(List<Section> sections, Function<Section, Optional<T>> reader) {
        return sections.stream().map(reader).flatMap(Optional::stream).toList();
    }

    private static List<String> names(List<Section> sections) {
        return sections.stream().map(section -> section.text("name", "")).toList();
    }

    private static Optional<Objective> objective(Section section) {
        section.require("name");
        return section.build(() -> new Objective(
                section.text("name", ""),
                section.choice("goal", Objective.Goal.MINIMIZE),
                section.number("threshold")));
    }

    private static Optional<Fidelity> fidelity(Section section, Wiring shared) {
        section.require("name", "cost");
        boolean external = section.flag("external");
        if (!external) {
            section.require("command");
        } else if (section.has("command")) {
            section.refuse("command", "must be left out of an external fidelity, whose results are posted");
        }
        return section.build(() -> new Fidelity(
                section.text("name", ""),
                cost(section),
                external ? null : section.text("command", ""),
                section.duration("timeout"),
                section.count("parallel"),
                section.texts("keep"),
                section.has("noisy") ? section.flag("noisy") : section.has("noise"),
                section.number("noise"),
                section.has("resources") ? resources(section.section("resources", RESOURCES)) : null,
                WiringReader.of(section, shared, external),
                section.texts("lacks"),
                section.texts("gradients")));
    }

    private static Resources resources(Section section) {
        return section.build(() -> new Resources(
                        section.text("partition"),
                        section.count("nodes"),
                        section.count("tasks"),
                        section.count("cpusPerTask"),
                        section.duration("time"),
                        section.text("memory"),
                        section.count("gpus")))
                .orElse(Resources.NONE);
    }

    private static Optional<ImportSource> source(Section section) {
        section.require("file");
        return section.build(() -> new ImportSource(
                section.text("file", ""),
                section.text("fidelity"),
                section.mapping("columns"),
                section.text("sheet"),
                section.has("decimal") ? section.choice("decimal", ImportSource.Decimal.POINT) : null));
    }

    private static double cost(Section fidelity) {
        return requireNonNullElse(fidelity.number("cost"), Double.NaN);
    }

    private static Optional<Stop> stop(Section section) {
        return section.build(() -> new Stop(
                section.number("cost"),
                section.number("target"),
                section.count("iterations"),
                section.count("highFidelityRuns"),
                section.duration("time"),
                section.count("stall"),
                section.number("tolerance")));
    }
}
