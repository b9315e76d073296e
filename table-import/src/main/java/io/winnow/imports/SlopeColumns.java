package io.winnow.imports;

import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the columns {@code d_OUTPUT/d_VARIABLE}, which hold a table's gradients. */
final class SlopeColumns {
    private static final Pattern HEADING = Pattern.compile("d_(.+)/d_(\\w+)");

    record Slope(String output, String variable, int place) {}

    private final List<String> continuous;
    private final Map<String, String> variables;

    SlopeColumns(StudyDefinition study) {
        continuous = study.continuousVariables();
        variables = spellings(continuous);
    }

    private static Map<String, String> spellings(Collection<String> names) {
        Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        names.forEach(name -> spellings.putIfAbsent(name, name));
        return spellings;
    }

    static boolean isOne(String heading) {
        return HEADING.matcher(heading).matches();
    }

    /**
     * Those that are of a known output and a continuous variable, in the study's order of variables.
     *
     * @param places of the columns whose headings have that form
     */
    List<Slope> among(Grid grid, Row header, List<Integer> places, Collection<String> outputs) {
        Map<String, String> known = spellings(outputs);
        List<Slope> slopes = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        for (int place : places) {
            Matcher part = HEADING.matcher(Columns.heading(header.text(place)));
            String output = part.matches() ? known.get(part.group(1)) : null;
            if (output != null) {
                variable(part.group(2)).ifPresent(variable -> {
                    if (!seen.add(List.of(output, variable))) {
                        throw grid.fault(header, "", "two columns give the slope of " + output + " along " + variable);
                    }
                    slopes.add(new Slope(output, variable, place));
                });
            }
        }
        slopes.sort(Comparator.comparingInt(slope -> continuous.indexOf(slope.variable())));
        return slopes;
    }

    /** A history adds underscores to a heading that an output has taken. */
    private Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name))
                .or(() -> name.endsWith("_") ? variable(name.substring(0, name.length() - 1)) : Optional.empty());
    }
}
