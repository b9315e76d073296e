package io.winnow.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSelectionTest {
    @TempDir
    Path parent;

    private Path folder;

    @BeforeEach
    void layOutAStudy() throws IOException {
        folder = parent.resolve("study");
        for (String name : List.of(
                "solve.sh",
                "post.py",
                "case/0/U",
                "case/mesh.py",
                ".env",
                "case/.git/HEAD",
                "data/token",
                "data/.winnow-lock")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), name);
        }
        Files.writeString(folder.resolve("earlier.csv"), "evaluation,iteration,fidelity,state,x\n");
        Files.createDirectory(folder.resolve("out"));
    }

    private Set<String> select(String... patterns) throws IOException {
        return new FileSelection(folder, Set.of())
                .select(patterns.length == 0 ? null : List.of(patterns))
                .keySet();
    }

    @Test
    void theWholeFolderTravelsLessHiddenFilesAndWinnowsOwn() throws IOException {
        assertThat(select()).containsExactly("case/0/U", "case/mesh.py", "out/", "post.py", "solve.sh");
    }

    @ParameterizedTest
    @CsvSource({
        "*.py, post.py",
        "**/*.py, case/mesh.py post.py",
        "**.py, case/mesh.py post.py",
        "./case/, case/0/U case/mesh.py",
        "case/**, case/0/U case/mesh.py"
    })
    void aPatternChoosesFilesAndWholeFolders(String pattern, String expected) throws IOException {
        assertThat(String.join(" ", select(pattern))).isEqualTo(expected);
    }

    @Test
    void aPatternThatMatchesNothingIsAFault() {
        assertThatThrownBy(() -> select("solve.sh", "slove.sh", ".env", "[a"))
                .hasMessageContainingAll(
                        "files[1]: 'slove.sh' matches nothing", "files[2]", "files[3]: '[a' is not a pattern");
    }

    @Test
    void aLinkInsideTheFolderTravelsAsACopy() throws IOException {
        Files.createSymbolicLink(folder.resolve("start"), Path.of("case/0"));

        assertThat(select()).contains("start/U");
    }

    @ParameterizedTest
    @CsvSource({
        "../.., leaves the study's folder",
        "../.env, hidden",
        "../data/token, Winnow's",
        "., holds it",
        "gone, nowhere"
    })
    void anyOtherLinkIsRefusedByName(String target, String message) throws IOException {
        Files.createSymbolicLink(folder.resolve("case/link"), Path.of(target));

        assertThatThrownBy(this::select).hasMessageContainingAll("case/link", message);
        assertThat(select("solve.sh")).containsExactly("solve.sh");
    }
}
