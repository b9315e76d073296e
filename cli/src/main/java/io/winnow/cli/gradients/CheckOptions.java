package io.winnow.cli.gradients;

import io.winnow.client.command.BadInput;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.study.VariableArrays;
import io.winnow.model.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code try --check-gradients}. */
public final class CheckOptions {
    private static final double STEP = 0.001;

    /** Two such steps always fit on one side of a design, on a linear scale. */
    private static final double MAX_STEP = 0.1;

    /** A discrete adjoint is right to a percent or two, and a continuous one is often off by tens. */
    private static final double TOLERANCE = 0.05;

    @Option(
            names = "--check-gradients",
            description = "Compares the solver's gradients with finite differences, and exits with 1 if they disagree.")
    private boolean wanted;

    @Option(
            names = "--along",
            paramLabel = "NAME",
            split = ",",
            description = "The variables or arrays to check one by one, at two runs each, or 'all'."
                    + " Default: all, in at most 24 runs, by moving some together.")
    private List<String> along = new ArrayList<>();

    @Option(
            names = "--step",
            paramLabel = "SHARE",
            description = "The step of the differences, as a share of each variable's range. Default: 0.001.")
    private @Nullable Double step;

    @Option(
            names = "--tolerance",
            paramLabel = "SHARE",
            description = "The share by which a slope may differ. Default: 0.05.")
    private @Nullable Double tolerance;

    public boolean wanted() {
        return wanted;
    }

    /** Refuses what is wrong before any solver has run. */
    public void check(StudyDefinition study) {
        if (!wanted && (!along.isEmpty() || step != null || tolerance != null)) {
            throw new BadInput("--along, --step and --tolerance need --check-gradients.");
        }
        if (!(step() > 0 && step() <= MAX_STEP)) {
            throw new BadInput("--step is a share of each variable's range, above 0 and at most " + MAX_STEP + ".");
        }
        if (!(tolerance() > 0 && tolerance() < 1)) {
            throw new BadInput("--tolerance is a share, above 0 and below 1, such as 0.05 for 5%.");
        }
        if (wanted && variables(study).isEmpty()) {
            throw new BadInput("Every continuous variable is held still, so there is no slope to check.");
        }
    }

    double step() {
        return step == null ? STEP : step;
    }

    double tolerance() {
        return tolerance == null ? TOLERANCE : tolerance;
    }

    boolean oneByOne() {
        return !along.isEmpty();
    }

    /** Those to check, in the study's order. */
    List<Variable> variables(StudyDefinition study) {
        List<Variable> free =
                study.freeVariables().stream().filter(one -> !one.discrete()).toList();
        List<String> names = free.stream().map(Variable::name).toList();
        List<String> all = study.variables().stream().map(Variable::name).toList();
        Set<String> chosen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String given : along) {
            String name = given.strip();
            List<String> meant = all.stream().anyMatch(name::equalsIgnoreCase)
                    ? List.of(name)
                    : name.equalsIgnoreCase("all") ? names : VariableArrays.members(name, all);
            if (meant.stream().noneMatch(one -> names.stream().anyMatch(one::equalsIgnoreCase))) {
                throw new BadInput("--along: '" + name + "' is no continuous variable that is free to move; "
                        + Words.hint(name, names));
            }
            chosen.addAll(meant);
        }
        return free.stream()
                .filter(variable -> along.isEmpty() || chosen.contains(variable.name()))
                .toList();
    }
}
