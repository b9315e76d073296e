package io.winnow.model.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Where a variable stands in Dakota's parameters file, which groups them by kind. */
public final class DakotaVariables {
    /** In the file's order. */
    private enum Kind {
        CONTINUOUS,
        INTEGER_RANGE,
        INTEGER_SET,
        STRING_SET,
        REAL_SET
    }

    private DakotaVariables() {}

    /** The names of those that Dakota would have as discrete sets. Their values alone do not show it. */
    public static List<String> sets(List<Variable> variables) {
        return variables.stream()
                .filter(DakotaVariables::isSet)
                .map(Variable::name)
                .toList();
    }

    private static boolean isSet(Variable variable) {
        Double step = variable.step();
        return variable.categorical() || (step != null && (variable.type() != Variable.Type.INTEGER || step != 1));
    }

    /** The names by kind, and within a kind as they were given. */
    public static List<String> inOrder(Map<String, Object> values, Collection<String> sets) {
        return values.entrySet().stream()
                .sorted(Comparator.comparing(entry -> kind(entry, sets)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Those that derivatives would be taken by. They come first in the file. */
    public static List<String> continuous(Map<String, Object> values, Collection<String> sets) {
        return values.entrySet().stream()
                .filter(entry -> kind(entry, sets) == Kind.CONTINUOUS)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Kind kind(Map.Entry<String, Object> variable, Collection<String> sets) {
        boolean set = sets.contains(variable.getKey());
        if (variable.getValue() instanceof Double) {
            return set ? Kind.REAL_SET : Kind.CONTINUOUS;
        }
        if (variable.getValue() instanceof Long) {
            return set ? Kind.INTEGER_SET : Kind.INTEGER_RANGE;
        }
        return Kind.STRING_SET;
    }
}
