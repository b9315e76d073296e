package io.winnow.worker.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the drivers and filters written for Dakota are told: their parameters files, arguments and environment. */
final class DakotaInput {
    /** A driver's exit code is passed over, unless it blames the farm or tells of a signal. */
    private static final String DRIVER_BROKE = "[ $status -eq 75 ] || [ $status -ge 126 ]";

    private final Assignment assignment;
    private final DakotaOptions options;
    private final List<String> drivers;

    DakotaInput(Assignment assignment) {
        this.assignment = assignment;
        this.options = DakotaOptions.of(assignment.fidelity().wiring());
        this.drivers = Stream.concat(
                        Stream.of(requireNonNull(assignment.fidelity().command())), options.furtherDrivers().stream())
                .map(String::strip)
                .toList();
    }

    String command() {
        if (options.furtherCommands().isEmpty()) {
            return driverCall(0);
        }
        StringBuilder script = new StringBuilder("status=0\n");
        if (options.inputFilter() != null) {
            script.append(filterStep("the input filter", options.inputFilter()));
        }
        for (int i = 0; i < drivers.size(); i++) {
            script.append(step("driver " + (i + 1), driverCall(i), DRIVER_BROKE));
        }
        if (options.outputFilter() != null) {
            script.append(filterStep("the output filter", options.outputFilter()));
        }
        return script + "exit $status";
    }

    private String filterStep(String role, String filter) {
        return step(role, call(filter.strip(), options.parametersFile(), options.resultsFile()), "true");
    }

    /** A step that breaks writes the failure into the results, which may hold a number that a later step would have changed. */
    private String step(String role, String call, String broke) {
        return "sh -c " + ShellLine.quote(call) + " || { status=$?; if " + broke + "; then echo \"failure of " + role
                + "\" >" + options.summedResults().get(0) + "; exit $status; fi; }\n";
    }

    private String driverCall(int driver) {
        return call(
                drivers.get(driver),
                parametersFile(driver),
                options.driversResults().get(driver));
    }

    private String call(String program, String parameters, String results) {
        String command = program.replace("{PARAMETERS}", parameters).replace("{RESULTS}", results);
        return options.verbatim() ? command : command + " " + parameters + " " + results;
    }

    private boolean eachHasItsParameters() {
        return drivers.size() > 1 && !options.components().isEmpty();
    }

    private String parametersFile(int driver) {
        return options.parametersFile() + (eachHasItsParameters() ? "." + (driver + 1) : "");
    }

    /** The run's folder is searched first. It is named as a point too, in case its path has a colon. */
    Map<String, String> environment(Path directory) {
        return Map.of(
                "DAKOTA_PARAMETERS_FILE",
                options.parametersFile(),
                "DAKOTA_RESULTS_FILE",
                options.resultsFile(),
                "PATH",
                ".:" + directory.toAbsolutePath() + ":" + requireNonNullElse(System.getenv("PATH"), "/usr/bin:/bin"));
    }

    void write(Path directory) throws IOException {
        List<String> components = options.components();
        String reader = drivers.get(0);
        if (eachHasItsParameters()) {
            int share = components.size() / drivers.size();
            for (int i = 0; i < drivers.size(); i++) {
                write(
                        directory.resolve(parametersFile(i)),
                        drivers.get(i),
                        components.subList(i * share, (i + 1) * share));
            }
            // The file with no number is then the filters', so its components are tagged with the first of them.
            reader = requireNonNullElse(options.inputFilter(), requireNonNullElse(options.outputFilter(), reader));
        }
        write(directory.resolve(options.parametersFile()), reader.strip(), components);
    }

    private void write(Path file, String program, List<String> components) throws IOException {
        Files.writeString(file, new DakotaParameters(assignment, program, components).text());
    }
}
