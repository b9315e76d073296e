package io.winnow.model.study;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The members of an array are ordinary variables, named after it: bump_1, bump_2 and so on. */
public final class VariableArrays {
    private VariableArrays() {}

    /** @param number from 1 */
    static String member(String array, int number) {
        return array + "_" + number;
    }

    /** The names of an array's members among these, in their order and ignoring case. None if there is no such array. */
    public static List<String> members(String array, Collection<String> names) {
        Map<String, String> spelled = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        names.forEach(name -> spelled.put(name, name));
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> member(array, number))
                .takeWhile(spelled::containsKey)
                .map(member -> requireNonNull(spelled.get(member)))
                .toList();
    }
}
