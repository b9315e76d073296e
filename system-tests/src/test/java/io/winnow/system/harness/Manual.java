package io.winnow.system.harness;

import io.winnow.client.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The commands that the manual shows, and the archive that it speaks of. */
public final class Manual {
    private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\\n(.*?)^```$");

    private Manual() {}

    public static List<String> scripts(String page) throws IOException {
        return SHELL_BLOCK
                .matcher(Files.readString(Child.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** The first of a page that holds these words. */
    public static String script(String page, String words) throws IOException {
        return scripts(page).stream()
                .filter(script -> script.contains(words))
                .findFirst()
                .orElseThrow();
    }

    public static Path archive() throws IOException {
        Optional<Path> found = Disk.list(Child.ROOT.resolve("cli/target")).stream()
                .filter(file -> file.toString().endsWith(".tar.gz"))
                .findAny();
        Child.require(found.isPresent(), "the archive, which -Dquick leaves out");
        return found.orElseThrow();
    }
}
