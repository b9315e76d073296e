package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.text.Text;
import io.winnow.model.work.Report;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keywords of Dakota's fork interface that a driver can tell apart.
 *
 * @param verbatim whether the command is left without the two files' names
 * @param labeled whether results are matched by their labels, and not by position
 * @param components Dakota's analysis components, of which each driver gets an equal share
 * @param order of the variables in the parameters file; null is Winnow's, and gets a warning where that is not Dakota's
 * @param stateSets the constants that Dakota has as discrete sets
 * @param responses all that the driver writes, in its order; empty if that is just what the study needs
 * @param furtherDrivers commands that run after the fidelity's own
 * @param copyFiles patterns of the files and folders that are copied to the top of the run's folder
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record DakotaOptions(
        Format format,
        String parametersFile,
        String resultsFile,
        boolean verbatim,
        boolean labeled,
        @JsonInclude(JsonInclude.Include.ALWAYS) List<String> components,
        @Nullable Order order,
        List<String> stateSets,
        List<String> responses,
        List<String> furtherDrivers,
        @Nullable String inputFilter,
        @Nullable String outputFilter,
        List<String> copyFiles) {
    public static final DakotaOptions DEFAULT =
            new DakotaOptions(Format.STANDARD, "params.in", "results.out", false, false, List.of());

    private static final int MAX_FURTHER_DRIVERS = 100;

    public enum Format {
        STANDARD,
        APREPRO,
        JSON
    }

    public enum Order {
        /** Reals, integers, strings. Every real counts as continuous. */
        WINNOW,
        /** Continuous reals, ranges of integers, and then sets of integers, of strings and of reals. */
        DAKOTA
    }

    public DakotaOptions(
            Format format,
            String parametersFile,
            String resultsFile,
            boolean verbatim,
            boolean labeled,
            List<String> components,
            @Nullable Order order,
            @Nullable List<String> stateSets,
            @Nullable List<String> responses,
            @Nullable List<String> furtherDrivers,
            @Nullable String inputFilter,
            @Nullable String outputFilter,
            @Nullable List<String> copyFiles) {
        this.format = format;
        this.parametersFile = parametersFile;
        this.resultsFile = resultsFile;
        this.verbatim = verbatim;
        this.labeled = labeled;
        this.components = List.copyOf(components);
        this.order = order;
        this.stateSets = List.copyOf(requireNonNullElse(stateSets, List.of()));
        this.responses = List.copyOf(requireNonNullElse(responses, List.of()));
        this.furtherDrivers = List.copyOf(requireNonNullElse(furtherDrivers, List.of()));
        this.inputFilter = inputFilter;
        this.outputFilter = outputFilter;
        this.copyFiles = List.copyOf(requireNonNullElse(copyFiles, List.of()));
        String plain = "\\w[\\w.-]{0,99}";
        String otherwise = "must be a file's name of letters, digits, points, hyphens and underscores";
        Checks checks = new Checks()
                .that(parametersFile.matches(plain), "parametersFile", otherwise)
                .that(resultsFile.matches(plain), "resultsFile", otherwise)
                .that(!resultsFile.equals(parametersFile), "resultsFile", "must differ from parametersFile")
                .that(
                        components.stream().allMatch(component -> Text.isLine(component, 1000)),
                        "components",
                        "must each be one line")
                .that(
                        components.size() % drivers() == 0,
                        "components",
                        "are shared out evenly, so their number must be a multiple of the " + drivers() + " drivers")
                .that(this.stateSets.isEmpty() || order == Order.DAKOTA, "stateSets", "needs 'order: dakota' beside it")
                .that(
                        this.furtherDrivers.size() <= MAX_FURTHER_DRIVERS,
                        "furtherDrivers",
                        "may list at most " + MAX_FURTHER_DRIVERS + " commands")
                .that(
                        this.furtherDrivers.stream().allMatch(DakotaOptions::isCommand),
                        "furtherDrivers",
                        "must each be a command")
                .that(inputFilter == null || isCommand(inputFilter), "inputFilter", "must be a command")
                .that(outputFilter == null || isCommand(outputFilter), "outputFilter", "must be a command")
                .patterns("copyFiles", this.copyFiles, "the study file's folder")
                .globs("copyFiles", this.copyFiles);
        checkResponses(checks, this.responses);
        checks.orThrow();
    }

    /** For one driver, which writes just what the study needs. */
    public DakotaOptions(
            Format format,
            String parametersFile,
            String resultsFile,
            boolean verbatim,
            boolean labeled,
            List<String> components) {
        this(
                format,
                parametersFile,
                resultsFile,
                verbatim,
                labeled,
                components,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Those of a wiring, which may give none. */
    public static DakotaOptions of(Wiring wiring) {
        return requireNonNullElse(wiring.dakota(), DEFAULT);
    }

    private static boolean isCommand(String text) {
        return !text.isBlank() && text.indexOf('\0') < 0;
    }

    private static void checkResponses(Checks checks, List<String> names) {
        checks.that(
                names.size() <= Report.MAX_OUTPUTS, "responses", "may list at most " + Report.MAX_OUTPUTS + " names");
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < Math.min(names.size(), Report.MAX_OUTPUTS); i++) {
            String name = names.get(i);
            String place = "responses[" + i + "]";
            checks.that(
                            Report.isOutputName(name)
                                    && name.matches("[^\\s\\[]+")
                                    && !SolverNumbers.looksLikeOne(name),
                            place,
                            "must be one word of at most " + Report.MAX_NAME_LENGTH + " characters, and no number")
                    .that(
                            seen.add(name),
                            place,
                            "'" + Text.printable(name) + "' is listed twice (names must differ by more than case)");
        }
    }

    /** Whether a worker of release 0.1.0 would run it rightly. */
    public boolean suitsFirstRelease() {
        return order != Order.DAKOTA
                && responses.isEmpty()
                && copyFiles.isEmpty()
                && furtherCommands().isEmpty();
    }

    /** The filters and the further drivers. */
    public List<String> furtherCommands() {
        return Stream.of(Stream.ofNullable(inputFilter), furtherDrivers.stream(), Stream.ofNullable(outputFilter))
                .flatMap(commands -> commands)
                .toList();
    }

    /** How many there are, with the fidelity's own command. */
    public int drivers() {
        return 1 + furtherDrivers.size();
    }

    /** The file that each driver writes. */
    public List<String> driversResults() {
        return drivers() == 1
                ? List.of(resultsFile)
                : IntStream.rangeClosed(1, drivers())
                        .mapToObj(driver -> resultsFile + "." + driver)
                        .toList();
    }

    /** The files whose sum is the result. */
    public List<String> summedResults() {
        return outputFilter == null ? driversResults() : List.of(resultsFile);
    }
}
