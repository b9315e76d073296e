package io.winnow.model.study;

import io.winnow.model.study.Section.Keys;
import java.util.Optional;

/** Reads the {@code strategy} key of a study file. */
final class StrategyReader {
    private static final Keys KEYS = Keys.of("name");

    private StrategyReader() {}

    /** {@code strategy: gei} is short for {@code strategy: {name: gei}}. */
    static Optional<StrategyOptions> read(Section study) {
        if (study.isText("strategy")) {
            return Optional.of(new StrategyOptions(study.choice("strategy", StrategyOptions.DEFAULT.name())));
        }
        Section section = study.section("strategy", KEYS);
        return section.build(() -> new StrategyOptions(section.choice("name", StrategyOptions.DEFAULT.name())));
    }
}
