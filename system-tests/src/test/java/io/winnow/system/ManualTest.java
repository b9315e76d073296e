package io.winnow.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.winnow.cli.Winnow;
import io.winnow.client.disk.Disk;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds every page to the product, where no other test runs it. */
class ManualTest {
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^|[ (])(?:\\./)?winnow ([a-z][^\n#>&|)]*)");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(Disk.list(Child.ROOT));
        pages.addAll(Disk.list(Child.ROOT.resolve("docs")));
        Disk.list(Child.ROOT.resolve("examples")).forEach(example -> pages.add(example.resolve("README.md")));
        return pages.stream()
                .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsCommandsHaveTheFlagsThatItShows(Path page) throws IOException {
        for (String script : Manual.scripts(page.toString())) {
            COMMAND.matcher(script.replace("\\\n", " "))
                    .results()
                    .forEach(found -> assertThatCode(() -> new CommandLine(Winnow.class)
                                    .parseArgs(found.group(1).strip().split("\\s+")))
                            .as(found.group())
                            .doesNotThrowAnyException());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsLinksLeadSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }
}
