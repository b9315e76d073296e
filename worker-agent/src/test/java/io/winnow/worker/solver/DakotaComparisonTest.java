package io.winnow.worker.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.work.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs real Dakota beside Winnow on the same drivers, and compares what the drivers get and what comes of their results. */
class DakotaComparisonTest {
    private static final String DRAG = "objectives: [{name: drag}]";

    /** Dakota's blocks of design variables. */
    private enum Block {
        CONTINUOUS("continuous_design"),
        RANGE("discrete_design_range"),
        INTEGERS("integer"),
        STRINGS("string"),
        REALS("real");

        final String keyword;

        Block(String keyword) {
            this.keyword = keyword;
        }
    }

    /** A kind of variable, as a study and as Dakota give it. The elements of what is no set are its bounds. */
    private record Kind(String keys, Object value, Block block, String first, String second) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("lower: -1, upper: 1", -0.123456789012345, Block.CONTINUOUS, "-1", "1"),
            new Kind("lower: 1e-120, upper: 1, scale: log", 1e-110, Block.CONTINUOUS, "1e-120", "1"),
            new Kind("lower: 33.9, upper: 33.9", 33.9, Block.CONTINUOUS, "33.9", "33.9"),
            new Kind("type: integer, lower: -3, upper: 9", -2L, Block.RANGE, "-3", "9"),
            new Kind("type: integer, lower: 3, upper: 9, step: 1", 7L, Block.RANGE, "3", "9"),
            new Kind("type: integer, lower: 4, upper: 4", 4L, Block.RANGE, "4", "4"),
            new Kind("type: integer, lower: 2, upper: 6, step: 4", 6L, Block.INTEGERS, "2", "6"),
            new Kind("values: [3, 5]", 5L, Block.INTEGERS, "3", "5"),
            new Kind("values: [cast iron, steel]", "cast iron", Block.STRINGS, "'cast iron'", "'steel'"),
            new Kind("values: [0.25, 0.5]", 0.25, Block.REALS, "0.25", "0.5"),
            new Kind("values: [1.0, 2.0]", 2.0, Block.REALS, "1", "2"),
            new Kind("lower: 0.1, upper: 0.3, step: 0.2", 0.3, Block.REALS, "0.1", "0.3"));

    private DakotaProblem problem;

    @BeforeEach
    void begin(@TempDir Path folder) {
        problem = new DakotaProblem(folder);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyMixOfVariablesGivesTheSameParametersFile(int seed) throws Exception {
        List<Kind> shuffled = new ArrayList<>(KINDS);
        Collections.shuffle(shuffled, new Random(seed));
        List<Kind> kinds = shuffled.subList(0, Math.min(KINDS.size(), 2 + seed));
        Map<String, Object> design = new HashMap<>();
        StringBuilder variables = new StringBuilder("variables:\n");
        for (Kind kind : kinds) {
            design.put(name(kind), kind.value());
            variables.append("  - {name: %s, %s}\n".formatted(name(kind), kind.keys()));
        }
        boolean aprepro = seed % 2 == 0;
        problem.script("driver.sh", "cp \"$2\" seen; echo 1 2 > \"$3\"");

        problem.dakota(
                blocks(kinds) + """
                 continuous_state 1 descriptors 'mach' initial_state 0.8
                 discrete_state_range 1 descriptors 'steps' initial_state 50
                 discrete_state_set integer 1 descriptors 'cells' elements 40
                   string 1 descriptors 'mesh' elements 'FINE' real 1 descriptors 'tolerance' elements 1e-6""",
                "analysis_drivers 'driver.sh -v' analysis_components 'a.cfg' 'b c' fork" + (aprepro ? " aprepro" : ""),
                List.of("mass", "stress"));
        String expected = problem.read("seen");
        problem.winnow(
                variables + "objectives: [{name: mass}]\nconstraints: [{name: stress, upper: 1}]",
                "command: driver.sh -v, constants: {tolerance: 1e-6, mesh: FINE, cells: 40, steps: 50, mach: 0.8},"
                        + " dakota: {order: dakota, stateSets: [cells, tolerance], components: [a.cfg, b c], format: "
                        + (aprepro ? "aprepro}" : "standard}"),
                design);

        assertThat(problem.read("seen")).isEqualTo(expected);
    }

    private static String name(Kind kind) {
        return "v".repeat(1 + 2 * KINDS.indexOf(kind));
    }

    private static String blocks(List<Kind> kinds) {
        StringBuilder text = new StringBuilder();
        for (Block block : Block.values()) {
            List<Kind> members =
                    kinds.stream().filter(kind -> kind.block() == block).toList();
            if (members.isEmpty()) {
                continue;
            }
            boolean set = block != Block.CONTINUOUS && block != Block.RANGE;
            if (set && text.indexOf("discrete_design_set") < 0) {
                text.append("discrete_design_set ");
            }
            text.append(block.keyword + " " + members.size() + " descriptors ")
                    .append(each(members, kind -> "'" + name(kind) + "'"))
                    .append(" initial_point ")
                    .append(each(members, kind -> block == Block.STRINGS ? "'" + kind.value() + "'" : kind.value()))
                    .append(
                            set
                                    ? " elements " + each(members, kind -> kind.first() + " " + kind.second())
                                    : " lower_bounds " + each(members, Kind::first) + " upper_bounds "
                                            + each(members, Kind::second))
                    .append('\n');
        }
        return text.toString();
    }

    private static String each(List<Kind> kinds, Function<Kind, Object> word) {
        return kinds.stream().map(word).map(String::valueOf).collect(Collectors.joining(" "));
    }

    @Test
    void aDriverThatReadsByPositionGetsASetOfRealsLast() throws Exception {
        problem.script("driver.sh", "awk '{v[NR] = $1} END {print v[2] + 100 * v[3] + v[4]}' \"$1\" > \"$2\"");
        String study = """
        variables:
          - {name: chord, lower: 0, upper: 2}
          - {name: blades, type: integer, lower: 3, upper: 9}
          - {name: wall, values: [0.25, 0.5]}
        objectives: [{name: mass}]""";
        Map<String, Object> design = Map.of("chord", 1.0, "blades", 7L, "wall", 0.25);

        assertThat(problem.winnow(study, "command: driver.sh", design).outputs())
                .as("as in release 0.1.0")
                .isEqualTo(Map.of("mass", 33.0));
        assertThat(problem.winnow(study, "command: driver.sh, dakota: {order: dakota}", design)
                        .outputs())
                .isEqualTo(Map.of("mass", 701.25))
                .isEqualTo(problem.dakota("""
                continuous_design 1 descriptors 'chord' initial_point 1
                discrete_design_range 1 descriptors 'blades' initial_point 7
                discrete_design_set real 1 descriptors 'wall' elements 0.25 0.5 initial_point 0.25""", "analysis_drivers 'driver.sh' fork", List.of("mass")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        13  | wing.sh | furtherDrivers: body.sh | 'wing.sh' 'body.sh' fork
        16  | wing.sh | furtherDrivers: [body.sh, body.sh] | 'wing.sh' 'body.sh' 'body.sh' fork
        13  | wing.sh | furtherDrivers: body.sh, components: [a, b, c, d] | 'wing.sh' 'body.sh' analysis_components 'a' 'b' 'c' 'd' fork
        13  | wing.sh | furtherDrivers: body.sh, inputFilter: pre.sh, components: [a, b] | 'wing.sh' 'body.sh' input_filter 'pre.sh' analysis_components 'a' 'b' fork
        30  | wing.sh | furtherDrivers: body.sh, outputFilter: product.sh | 'wing.sh' 'body.sh' output_filter 'product.sh' fork
        -10 | wing.sh | inputFilter: pre.sh, outputFilter: negate.sh | 'wing.sh' input_filter 'pre.sh' output_filter 'negate.sh' fork
        13  | "wing.sh {PARAMETERS} {RESULTS}" | furtherDrivers: "body.sh {PARAMETERS} {RESULTS}", verbatim: true | 'wing.sh {PARAMETERS} {RESULTS}' 'body.sh {PARAMETERS} {RESULTS}' fork verbatim
        """)
    void severalDriversAndFiltersAreCalledAndCombinedAlike(double drag, String command, String options, String drivers)
            throws Exception {
        String record = "{ echo \"${0##*/} $* $DAKOTA_PARAMETERS_FILE $DAKOTA_RESULTS_FILE\"; cat \"$1\"; } >> seen\n";
        problem.script("wing.sh", record + "echo '10 drag' > \"$2\"; exit 1")
                .script("body.sh", record + "echo '3 drag' > \"$2\"")
                .script("pre.sh", record)
                .script("product.sh", record + "cat \"$2\".? | awk '{v[NR] = $1} END {print v[1] * v[2]}' > \"$2\"")
                .script("negate.sh", record + "read -r value _ < \"$2\"; echo \"-$value\" > \"$2\"");

        Map<String, Double> expected = problem.dakota("analysis_drivers " + drivers, "drag");
        String seen = problem.read("seen");
        Report report = problem.winnow(DRAG, "command: " + command + ", dakota: {" + options + "}");

        assertThat(report.outputs()).isEqualTo(expected).isEqualTo(Map.of("drag", drag));
        assertThat(problem.read("seen")).isEqualTo(seen);
    }

    @Test
    void furtherResponsesAreSummedToo() throws Exception {
        problem.script("a.sh", "printf '1 drag\\n20 lift\\n' > \"$2\"")
                .script("b.sh", "printf '4000 drag\\n300 lift\\n' > \"$2\"");

        assertThat(problem.winnow(
                                DRAG,
                                "command: a.sh, dakota: {furtherDrivers: b.sh, labeled: true, responses: [drag, lift]}")
                        .outputs())
                .isEqualTo(Map.of("drag", 4001.0, "lift", 320.0))
                .isEqualTo(problem.dakota("analysis_drivers 'a.sh' 'b.sh' fork labeled", "drag", "lift"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "aprepro"})
    void aDriverOnDakotasPythonModuleSetsFurtherResponses(String format) throws Exception {
        problem.file("driver.py", "#!" + DakotaProblem.programs().resolve("python3") + """

        import dakota.interfacing as di
        parameters, results = di.read_parameters_file()
        results["stress"].function = 4 * parameters["x"]
        results["mass"].function = 1.0
        results.write()
        """);
        String mass = "objectives: [{name: mass}]";
        String options = "command: driver.py, dakota: {format: " + format;

        assertThat(problem.winnow(mass, options + ", labeled: true}").failure())
                .contains("KeyError", "dakota: {responses: [");
        assertThat(problem.winnow(mass, options + ", responses: [stress, mass]}")
                        .outputs())
                .isEqualTo(Map.of("mass", 1.0, "stress", 2.0))
                .isEqualTo(problem.dakota("analysis_drivers 'driver.py' fork", "stress", "mass"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"link_files", "copy_files"})
    void linkedAndCopiedFilesStandAtTheTop(String keyword) throws Exception {
        problem.script("templatedir/driver.sh", "cat value .hidden mesh/cells walls/rough > \"$2\"")
                .file("templatedir/value", "2.5\n")
                .file("templatedir/.hidden", "3\n")
                .file("templatedir/mesh/cells", "4\n")
                .file("common/walls/rough", "5\n")
                .file("common/value", "-1\n")
                .file("value", "-2\n");

        assertThat(problem.winnow(
                                DRAG,
                                "command: driver.sh, dakota: {responses: [drag, b, c, d],"
                                        + " copyFiles: ['templatedir/*', common/walls, 'common/v?lue']}")
                        .outputs())
                .isEqualTo(Map.of("drag", 2.5, "b", 3.0, "c", 4.0, "d", 5.0))
                .isEqualTo(problem.dakota(
                        "analysis_drivers 'driver.sh' fork work_directory " + keyword
                                + " 'templatedir/*' 'common/walls' 'common/v?lue'",
                        "drag",
                        "b",
                        "c",
                        "d"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5 -2", "  +1.5E+00 f\\n\\n-2. f", "15e-1\\tdrag\\r\\n-.2e1 g\\r\\n"})
    void resultsAreReadAlike(String text) throws Exception {
        problem.script("driver.sh", "printf '" + text + "' > \"$2\"");

        assertThat(problem.winnow(DRAG + "\nconstraints: [{name: lift, lower: 0}]", "command: driver.sh")
                        .outputs())
                .isEqualTo(Map.of("drag", 1.5, "lift", -2.0))
                .isEqualTo(problem.dakota("analysis_drivers 'driver.sh' fork", "drag", "lift"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "aprepro"})
    void gradientsAreAskedForReadAndSummedAlike(String format) throws Exception {
        problem.file("wing.py", "#!" + DakotaProblem.programs().resolve("python3") + """

        import shutil, sys
        import dakota.interfacing as di
        shutil.copy(sys.argv[1], "seen")
        parameters, results = di.read_parameters_file()
        for factor, response in enumerate(results.responses(), 1):
            response.function = factor
            if response.asv.gradient:
                response.gradient = [factor * parameters[name] for name in results.deriv_vars]
        results.write()
        """)
                .script("body.sh", "printf '0 0 [ 10\\n20 ] [ 3e1 40. ]' > \"$2\"");

        problem.dakota(
                """
                continuous_design 2 descriptors 'x' 'chord' initial_point 0.5 2
                discrete_design_range 1 descriptors 'blades' initial_point 7
                continuous_state 1 descriptors 'mach' initial_state 0.8""",
                "analysis_drivers 'wing.py' 'body.sh' fork" + (format.equals("aprepro") ? " aprepro" : ""),
                List.of("drag", "lift"),
                "analytic_gradients");
        String seen = problem.read("seen");
        String printed = problem.read("dakota.out");
        Report report = problem.winnow(
                """
                variables:
                  - {name: x, lower: 0, upper: 1}
                  - {name: blades, type: integer, lower: 3, upper: 9}
                  - {name: chord, lower: 2, upper: 2}
                constraints: [{name: lift, lower: 0}]
                """ + DRAG,
                "command: wing.py, gradients: [lift, drag], constants: {mach: 0.8},"
                        + " dakota: {furtherDrivers: body.sh, format: " + format + "}",
                Map.of("x", 0.5, "blades", 7L, "chord", 2.0));

        assertThat(problem.read("seen")).isEqualTo(seen).containsPattern("3 ASV_2:lift|ASV_2:lift += +3");
        assertThat(report.gradients())
                .isEqualTo(Map.of("drag", Map.of("x", 10.5, "chord", 22.0), "lift", Map.of("x", 31.0, "chord", 44.0)));
        assertThat(printed)
                .containsPattern("\\[ +1\\.050*e\\+01 +2\\.20*e\\+01 +] drag gradient")
                .containsPattern("\\[ +3\\.10*e\\+01 +4\\.40*e\\+01 +] lift gradient");
    }
}
