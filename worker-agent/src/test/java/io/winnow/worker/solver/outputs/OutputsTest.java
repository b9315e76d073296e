package io.winnow.worker.solver.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.client.disk.Disk;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.Wiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OutputsTest {
    private static final String SU2 = """
        "Inner_Iter",    "rms[Rho]"    ,       "CD"       ,       "CL"
                   0,      -2.1,  0.9,  0.1
                   1,      -3.2,  0.5,  0.2
                   2,      -4.3,  0.25,  0.3
        """;
    private static final String FOAM = """
        # Force
        # CofR        : (0 0 0)
        #
        # Time        \t(total_x total_y total_z)\tCd(f)\tpatch
        1\t(9 9 9)\t9\twall
        2\t(1.5e-01 -2 0)\t0.75\twall
        """;

    private static final String STAMPED =
            "time [s]\tCL\tCD\tCM\tstamp\n1\t0.7\t0.05\t-0.3\t2026-02-01 08:00\n2\t0.8\t0.04\t-0.4\t2026-02-01 08:01\n";

    @TempDir
    Path folder;

    private static OutputRule regex(String regex) {
        return new OutputRule("y", "out", regex, null, null, null);
    }

    private static OutputRule column(String column, Integer mean) {
        return new OutputRule("y", "out", null, null, column, mean);
    }

    private static OutputRule pointer(String pointer) {
        return new OutputRule("y", "out", null, pointer, null, null);
    }

    private static Outputs outputs(Path folder, OutputRule rule) {
        return new Outputs(folder, "log", new Wiring(null, null, null, null, null, List.of(rule), List.of(1e20)));
    }

    private static double read(Path folder, OutputRule rule, byte[] content) throws IOException, BadResults {
        Files.write(folder.resolve("out"), content);
        return outputs(folder, rule).read(List.of("y")).get("y");
    }

    static Stream<Arguments> readable() {
        return Stream.of(
                Arguments.of(regex("Cd ="), "Cd = 1\nCd = 0.15D+04, Cl = 2\nEnd\n", 1500),
                Arguments.of(regex("drag is"), "The drag is 2.5.\n", 2.5),
                Arguments.of(regex("^T \\(°C\\): (\\S+)$"), "T (°C): 0.15-101\n", 1.5e-102),
                Arguments.of(
                        regex("displacements.*\\n\\s+7\\s+(\\S+)"),
                        "displacements (vx,vy)\n\n   7  -1.5E-03  2\n",
                        -1.5e-3),
                Arguments.of(column("cd", null), SU2, 0.25),
                Arguments.of(column("CD", 2), SU2, 0.375),
                Arguments.of(column("rms[Rho]", 50), SU2, -3.2),
                Arguments.of(column("total_x", null), FOAM, 0.15),
                Arguments.of(column("Cd(f)", null), FOAM + "\n\n", 0.75),
                Arguments.of(column("3", null), FOAM, -2),
                Arguments.of(column("CL", null), "VARIABLES = \\\n\"Iter\",\"CL\"\nZONE T= \"history\"\n1, 0.5\n", 0.5),
                Arguments.of(column("Cd", null), "# Cd history\n# Time Cd\n100 0.31\n200 0.32\nEnd\n", 0.32),
                Arguments.of(column("Cd", 9), "case,Cd,status\na,1,ok\nb,0,ok\n", 0.5),
                Arguments.of(column("CD", null), "+----+\n| Iter| CD|\n+----+\n| 1| 0.02|\n", 0.02),
                Arguments.of(column("2", 9), "Run 3\n1 0.5\n2 1.5\n", 1),
                Arguments.of(column("CD", null), STAMPED, 0.04),
                Arguments.of(column("3", null), STAMPED, 0.04),
                Arguments.of(column("time", null), STAMPED, 2),
                Arguments.of(column("3", null), STAMPED.substring(STAMPED.indexOf('\n') + 1), 0.04),
                Arguments.of(column("CD", null), "a\tb\tCD\tc\n1\t\t0.5\t\n", 0.5),
                Arguments.of(column("CD", null), "a\tCD\n1\t\t0.5\n", 0.5),
                Arguments.of(column("2", null), "\t1\t0.5\n\t2\t0.25\n", 0.25),
                Arguments.of(column("CD", null), "\"CD\" \"CL\"\n\"1\" NA 3\n\"2\" 0.5 4\n", 0.5),
                Arguments.of(column("CD", null), "   case name   CD\n0       DP 0  0.7\n1      other  0.5\n", 0.5),
                Arguments.of(column("2", null), "| i | CD |\n|--:|---:|\n| 1 | 0.5 |\n", 0.5),
                Arguments.of(column("total_y", null), "# Time\ttotal_x total_y\tp\n1\t0.1 0.2\t3\n", 0.2),
                Arguments.of(column("total_y", null), "# Time\ttotal_x total_y\tp\n1   0.1 0.2 3\n", 0.2),
                Arguments.of(column("3", null), "# Time\ttotal_x total_y\tp\n1\t0.1 0.2\t3\n", 0.2),
                Arguments.of(column("6", null), "# Time\tforces(p v)\n1\t((1 2 3) (4 0.5 6))\n", 0.5),
                Arguments.of(column("3", null), "# Probe 0 (0 0 0)\n#  Time\n  0.1   (1 0.5 3)   (4 5 6)\n", 0.5),
                Arguments.of(column("max", null), "# Time\tfield\tlocation(min)\tmax\n1\tp\t(0 0 0)\t7\n", 7),
                Arguments.of(column("CD", null), "Mesh: 12, 3.5; ok\n| it| CD|\nwrote 2 files\n| 1| 0.5|\n", 0.5),
                Arguments.of(regex("loss"), "loss = 2.75\nloss2 = 9.5\n", 2.75),
                Arguments.of(regex("^.{4}(.{4})"), "1.252.75\n", 2.75),
                Arguments.of(column("b", null), "Run report\na;b\n1;0,5\n", 0.5),
                Arguments.of(
                        pointer("/forces/1/drag"),
                        "{\"forces\": [{\"drag\": 1}, {\"drag\": 0.15D+04, \"lift\": -nan}]}",
                        1500));
    }

    @ParameterizedTest
    @MethodSource("readable")
    void readsAValueInAnyEncodingAndWithAnyLineEnds(OutputRule rule, String text, double value) throws Exception {
        for (byte[] content : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.replace('\n', '\r').getBytes("windows-1252"),
                text.getBytes("x-UTF-16LE-BOM"))) {
            assertThat(read(folder, rule, content)).isEqualTo(value);
        }
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                Arguments.of(regex("Cd ="), "Cd = 1\r\nCd = -nan\r\n", "out, line 2: y is '-nan'"),
                Arguments.of(regex("Cd ="), "Cd = 1\nCd =\n3\n", "out, line 2: y is ''"),
                Arguments.of(regex("Cd ="), "Cd = 1,5\n", "decimal point"),
                Arguments.of(regex("Cd ="), "Cd = 1.00000002E+20\n", "sentinel"),
                Arguments.of(regex("Cd = ([\\d.]+)"), "Cd = 1.5e-3\n", "out of a longer number"),
                Arguments.of(regex("Cd.*(\\S+)"), "Cd = 2.75\n", "out of a longer number"),
                Arguments.of(regex("Cd\\D*([\\d.]+)"), "Cd = -2.75\n", "out of a longer number"),
                Arguments.of(regex("Cd = ([\\d.]+)"), "Cd = 2,75\n", "out of a longer number"),
                Arguments.of(regex("Cd ="), "Cd = 1.234,56\n", "decimal point"),
                Arguments.of(column("Cd", null), "Cd\n0.31\n********\n", "line 3"),
                Arguments.of(column("Cd", null), "step,Cd,Cl\ns1,0.3,1.1\ns2,,\n", "line 3"),
                Arguments.of(column("Cd", null), "it Cd\n1 999.5\n2 1,234\n", "line 3"),
                Arguments.of(column("Cd", null), "it Cd\n1 0.5\nElapsed 12.5\n", "line 3"),
                Arguments.of(column("Cd", null), "it Cd Cl\n1 2 3\nit Cl Cd\n2 3 2\n", "another place"),
                Arguments.of(column("1", null), "0,31\n0,32\n", "decimal comma"),
                Arguments.of(regex("Cd ="), "Cl = 1\n", "out has no match"),
                Arguments.of(regex("Cd ="), "", "out is empty"),
                Arguments.of(column("CD", 3), SU2.replace("0.5", "********"), "out, line 3: y is '********'"),
                Arguments.of(column("CD", null), SU2 + "3, -5.4, 0.1", "out, line 5: has 3 values"),
                Arguments.of(column("3", null), SU2 + "3, -5.4, 0.1", "and the first row 4"),
                Arguments.of(column("CDD", null), SU2, "no column 'CDD'; did you mean 'CD'?"),
                Arguments.of(
                        column("max", 2), "# Time field max\n1 p 9e4\n1 T 300\n", "would mix the rows of 'p' and 'T'"),
                Arguments.of(
                        column("DRAG", null),
                        "VARIABLES = \\\n" + SU2,
                        "no column 'DRAG'; there are Inner_Iter, rms[Rho], CD, CL."),
                Arguments.of(column("loss", null), "Pressure loss\tstamp\n1\t2026-02-01 08:00\n", "no column 'loss'"),
                Arguments.of(column("CD", null), "iter CD\n1 0.5 9\n2 0.6 9\n", "3 values under 2 names"),
                Arguments.of(column("CD", null), "a\tCD\tCL\n1\t0.5\t3\n2\t\t4\n", "line 3: y is ''"),
                Arguments.of(column("b", null), "# a b\n", "no row of numbers"),
                Arguments.of(pointer("/a"), "{\n\"a\": Infinity}", "out, line 2"),
                Arguments.of(pointer("/b"), "{\"a\": 1}", "0 values at /b"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void failsWithTheFileAndLine(OutputRule rule, String text, String message) {
        assertThatThrownBy(() -> read(folder, rule, text.getBytes(UTF_8)))
                .isInstanceOf(BadResults.class)
                .hasMessageContaining(message);
    }

    @Test
    void findsAMatchOfSeveralLinesWhereverALongLogIsCutAndCountsItsLine() throws Exception {
        for (int after = 65_500; after < 65_545; after += 3) {
            String log = "step\r\n".repeat(30_000) + "result\r\n\r\n%s\r\n" + "x".repeat(after);
            assertThat(read(
                            folder,
                            regex("result\\s+(\\S+)"),
                            log.formatted("2.5").getBytes(UTF_8)))
                    .isEqualTo(2.5);
            assertThatThrownBy(() -> read(
                            folder,
                            regex("result\\s+(\\S+)"),
                            log.formatted("NaN").getBytes(UTF_8)))
                    .hasMessageContaining("line 30003:");
        }
    }

    @Test
    void aRegexThatWouldBacktrackForEverEnds() {
        assertThatThrownBy(() -> read(folder, regex("^(a+)+(|)(|)(|)$"), ("a".repeat(5000) + "!").getBytes(UTF_8)))
                .hasMessageContaining("no match");
    }

    @Test
    void takesTheLatestTimeFolderAndNoneThatCameWithTheStudy() throws Exception {
        Outputs outputs = outputs(folder, new OutputRule("y", "post/*/c.dat", null, null, "2", null));
        for (String time : List.of("5000", "", "200", "1000", "0.5")) {
            if (time.isEmpty()) {
                outputs.clearOld();
            } else {
                Files.writeString(
                        Files.createDirectories(folder.resolve("post/" + time)).resolve("c.dat"), "1 " + time);
            }
        }
        assertThat(outputs.read(List.of("y"))).containsEntry("y", 1000.0);
    }

    @Property(seed = "1", tries = 100)
    void aValueReadsBackBitForBit(@ForAll long bits) throws Exception {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value));
        Path scratch = Files.createTempDirectory("outputs");
        try {
            assertThat(read(scratch, regex("y"), ("y = " + value).getBytes(UTF_8)))
                    .isEqualTo(value);
            assertThat(read(scratch, column("y", 2), ("i,y\n1," + value + "\n2," + value).getBytes(UTF_8)))
                    .isEqualTo(value);
            assertThat(read(scratch, pointer("/0"), ("[" + value + "]").getBytes(UTF_8)))
                    .isEqualTo(value);
        } finally {
            Disk.delete(scratch);
        }
    }

    @Property(seed = "1", tries = 400)
    void anyBytesGiveAValueOrNameTheFile(
            @ForAll byte[] noise,
            @ForAll
                    @Chars({'y', '1', '.', ',', ';', ' ', '\n', '(', ')', '"', '#', '{', '}', '[', ':', '\\', '$'})
                    @StringLength(max = 20)
                    String text)
            throws Exception {
        Path scratch = Files.createTempDirectory("outputs");
        try {
            for (OutputRule rule :
                    List.of(regex("y"), regex("(y?)"), column("y", 2), column("2", null), pointer("/y"), pointer(""))) {
                for (byte[] content : List.of(noise, text.getBytes(UTF_8))) {
                    try {
                        assertThat(read(scratch, rule, content)).isFinite();
                    } catch (BadResults e) {
                        assertThat(e).hasMessageStartingWith("out");
                    }
                }
            }
        } finally {
            Disk.delete(scratch);
        }
    }
}
