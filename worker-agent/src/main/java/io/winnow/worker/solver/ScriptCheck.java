package io.winnow.worker.solver;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Wiring;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the faults of a script that a shell reports in riddles, such as no run bit and Windows line ends. */
public final class ScriptCheck {
    private static final Set<String> SHELLS = Set.of("sh", "bash", "dash", "ksh", "zsh", "csh", "tcsh");
    private static final int HEAD_BYTES = 4096;

    private ScriptCheck() {}

    /**
     * Looks at the script that each of a fidelity's commands begins with.
     *
     * @param files gives the file at a path of the study's folder, or null
     */
    public static Optional<String> of(Fidelity fidelity, Function<String, @Nullable Path> files) {
        return Stream.concat(
                        Stream.ofNullable(fidelity.command()),
                        DakotaOptions.of(fidelity.wiring()).furtherCommands().stream())
                .flatMap(command -> of(command, fidelity, files).stream())
                .findFirst();
    }

    private static Optional<String> of(String command, Fidelity fidelity, Function<String, @Nullable Path> files) {
        List<String> words = Stream.of(command.strip().split("[\\s;&|]+", -1))
                .dropWhile(word -> word.matches("\\w+=.*|exec"))
                .map(word -> word.replaceAll("[\"']", ""))
                .toList();
        boolean byShell = words.size() > 1 && SHELLS.contains(words.get(0));
        String word = words.isEmpty() ? "" : words.get(byShell ? 1 : 0);
        String name = word.replaceFirst("^\\./", "");
        Path file = name.isEmpty() || name.startsWith("/") ? null : files.apply(name);
        if (file == null || !Files.isRegularFile(file)) {
            return Optional.empty();
        }
        if (!byShell && !word.contains("/") && fidelity.wiring().protocol() != Wiring.Protocol.DAKOTA) {
            // A file may share its name with a program, but a script's ending leaves no doubt.
            return name.matches(".*\\.(sh|py|pl)")
                    ? Optional.of("a shell does not look for " + name + " in the run's folder; write ./" + name)
                    : Optional.empty();
        }
        if (!byShell && !Files.isExecutable(file)) {
            return Optional.of(name + " is not executable: it has no run bit. Mend it with: chmod +x " + name);
        }
        String head = head(file);
        if (head.indexOf('\0') < 0 && head.indexOf('\n') > 0 && head.charAt(head.indexOf('\n') - 1) == '\r') {
            return Optional.of(
                    name + " has Windows (CRLF) line ends, which a shell cannot run. Mend it with: sed -i 's/\\r$//' "
                            + name);
        }
        return name.endsWith(".py") && !head.startsWith("#!")
                ? Optional.of(
                        name + " has no first line such as #!/usr/bin/env python3, so a shell would try to run it")
                : Optional.empty();
    }

    private static String head(Path file) {
        try (InputStream content = Files.newInputStream(file)) {
            return new String(content.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
