package io.winnow.cli.progress;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.AgainstBaseline;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.Objective;
import io.winnow.model.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The front of a study with several objectives, in lines. */
final class FrontText {
    private static final int MOST_ROWS = 20;
    private static final String INDENT = " ".repeat(9);

    private final StudySummary study;
    private final List<StudySummary.Best> members;

    FrontText(StudySummary study) {
        this.study = study;
        members = requireNonNullElse(study.front(), List.of());
    }

    /** Also with one objective, and while no run is feasible. */
    boolean isEmpty() {
        return members.isEmpty();
    }

    String size() {
        return members.size() + (members.size() == 1 ? " design" : " designs");
    }

    String headline() {
        double hypervolume = requireNonNullElse(study.hypervolume(), 0.0);
        return size()
                + (hypervolume == 0
                        ? ", with no hypervolume, as none is better than "
                        : ", with a hypervolume of " + Numbers.of(hypervolume) + " from ")
                + Numbers.of(requireNonNullElse(study.reference(), Map.of()));
    }

    /** A line for each objective, with the member that is best in it. */
    List<String> extremes() {
        return study.goals().stream().map(this::extreme).toList();
    }

    private String extreme(Objective goal) {
        StudySummary.Best best = Collections.min(
                members, Comparator.comparingDouble(member -> goal.minimized(study.value(member, goal.name()))));
        return "best     " + AgainstBaseline.of(study, best, goal.name()).words() + "  (evaluation " + best.evaluation()
                + ")";
    }

    /** Of a long front it has both ends, and members at even steps between them. */
    List<String> table() {
        int shown = Math.min(MOST_ROWS, members.size());
        List<List<String>> rows = new ArrayList<>();
        rows.add(cells("evaluation", study.goals().stream().map(Objective::name), "design"));
        for (int i = 0; i < shown; i++) {
            StudySummary.Best member = members.get(i * (members.size() - 1) / Math.max(1, shown - 1));
            rows.add(cells(
                    String.valueOf(member.evaluation()),
                    study.goals().stream()
                            .map(goal -> AgainstBaseline.of(study, member, goal.name())
                                    .brief()),
                    Numbers.of(member.variables())));
        }
        List<String> lines = new ArrayList<>(aligned(rows));
        if (shown < members.size()) {
            lines.add(INDENT + "and " + (members.size() - shown)
                    + " more between these, which --json and the history have");
        }
        if (members.get(0).estimate() != null) {
            lines.add(INDENT + "The values are the model's estimates, as the highest fidelity is noisy.");
        }
        return lines;
    }

    private static List<String> cells(String first, Stream<String> middle, String last) {
        return Stream.concat(Stream.concat(Stream.of(first), middle), Stream.of(last))
                .toList();
    }

    private static List<String> aligned(List<List<String>> rows) {
        String format = IntStream.range(0, rows.get(0).size() - 1)
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + width + "s  ")
                .collect(Collectors.joining("", INDENT, "%s"));
        return rows.stream().map(row -> format.formatted(row.toArray())).toList();
    }
}
