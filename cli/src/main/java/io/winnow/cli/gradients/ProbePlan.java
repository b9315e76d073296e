package io.winnow.cli.gradients;

import io.winnow.model.study.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses which variables move alone and which together, so that a check of any study takes a few dozen runs at most. */
final class ProbePlan {
    private static final int MOST_PROBES = 12;

    /** These show a wrong sign or scale that all slopes share, by a ratio that can be read. */
    private static final int ALONE = 4;

    private ProbePlan() {}

    /** Each variable is in one group. With too many, a few evenly spread ones stand alone, and neighbours share the rest. */
    static List<List<Variable>> groups(List<Variable> variables, boolean oneByOne) {
        if (oneByOne || variables.size() <= MOST_PROBES) {
            return variables.stream().map(List::of).toList();
        }
        List<Variable> alone = IntStream.range(0, ALONE)
                .mapToObj(i -> variables.get(i * (variables.size() - 1) / (ALONE - 1)))
                .toList();
        List<Variable> rest =
                variables.stream().filter(variable -> !alone.contains(variable)).toList();
        List<List<Variable>> groups =
                new ArrayList<>(alone.stream().map(List::of).toList());
        int count = MOST_PROBES - ALONE;
        for (int i = 0; i < count; i++) {
            groups.add(rest.subList(i * rest.size() / count, (i + 1) * rest.size() / count));
        }
        return groups;
    }
}
