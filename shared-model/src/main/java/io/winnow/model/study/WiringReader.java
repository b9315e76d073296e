package io.winnow.model.study;

import java.util.List;
import java.util.stream.Stream;

/** Reads the keys that wire a solver. A fidelity takes from the study those that it does not give itself. */
final class WiringReader {
    static final List<String> SHARED = List.of("templates", "delimiters", "outputs", "sentinel", "accept");
    static final List<String> OWN = List.of("protocol", "dakota", "constants");
    static final Section.Keys OUTPUT =
            Section.Keys.of("name", "file", "regex", "pointer", "column", "mean", "expression", "gradient");
    static final Section.Keys DAKOTA = Section.Keys.of(
            "format",
            "parametersFile",
            "resultsFile",
            "verbatim",
            "labeled",
            "components",
            "order",
            "stateSets",
            "responses",
            "furtherDrivers",
            "inputFilter",
            "outputFilter",
            "copyFiles");

    private WiringReader() {}

    static Wiring shared(Section study) {
        return study.build(() -> new Wiring(
                        null,
                        null,
                        study.texts("templates"),
                        study.texts("delimiters"),
                        null,
                        outputs(study),
                        study.numbers("sentinel"),
                        study.texts("accept")))
                .orElse(Wiring.NONE);
    }

    static Wiring of(Section fidelity, Wiring shared, boolean external) {
        Wiring usual = external ? shared.forGivenResults() : shared;
        return fidelity.build(() -> new Wiring(
                        fidelity.choice("protocol", Wiring.Protocol.WINNOW),
                        fidelity.has("dakota") ? dakota(fidelity.section("dakota", DAKOTA)) : null,
                        fidelity.has("templates") ? fidelity.texts("templates") : usual.templates(),
                        fidelity.has("delimiters") ? fidelity.texts("delimiters") : usual.delimiters(),
                        fidelity.mapping("constants"),
                        fidelity.has("outputs") ? withDerived(outputs(fidelity), shared) : usual.outputs(),
                        fidelity.has("sentinel") ? fidelity.numbers("sentinel") : usual.sentinel(),
                        // Its own come first, so that a fault in one is named by its true place.
                        Stream.concat(fidelity.texts("accept").stream(), shared.accept().stream())
                                .distinct()
                                .toList()))
                .orElse(Wiring.NONE);
    }

    /** The study's derived outputs hold for every fidelity that has no rule of the same name. */
    private static List<OutputRule> withDerived(List<OutputRule> own, Wiring shared) {
        return Stream.concat(
                        own.stream(),
                        shared.outputs().stream()
                                .filter(rule -> rule.derived()
                                        && own.stream()
                                                .filter(OutputRule::givesValue)
                                                .map(OutputRule::name)
                                                .noneMatch(rule.name()::equalsIgnoreCase)))
                .toList();
    }

    private static List<OutputRule> outputs(Section holder) {
        return holder.sections("outputs", OUTPUT).stream()
                .flatMap(rule -> rule
                        .require("name")
                        .build(() -> new OutputRule(
                                rule.text("name", ""),
                                rule.text("file"),
                                rule.text("regex"),
                                rule.text("pointer"),
                                rule.text("column"),
                                rule.count("mean"),
                                rule.text("expression"),
                                rule.text("gradient")))
                        .stream())
                .toList();
    }

    private static DakotaOptions dakota(Section given) {
        DakotaOptions usual = DakotaOptions.DEFAULT;
        return given.build(() -> new DakotaOptions(
                        given.choice("format", usual.format()),
                        given.text("parametersFile", usual.parametersFile()),
                        given.text("resultsFile", usual.resultsFile()),
                        given.flag("verbatim"),
                        given.flag("labeled"),
                        given.texts("components"),
                        given.has("order") ? given.choice("order", DakotaOptions.Order.WINNOW) : null,
                        given.texts("stateSets"),
                        given.texts("responses"),
                        given.texts("furtherDrivers"),
                        given.text("inputFilter"),
                        given.text("outputFilter"),
                        given.texts("copyFiles")))
                .orElse(usual);
    }
}
