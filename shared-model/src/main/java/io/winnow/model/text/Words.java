package io.winnow.model.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The fixed words of files and commands: {@code FILTER_GEI} in Java is {@code filter-gei} everywhere else. */
public final class Words {
    private static final int MAX_COMPARED = 64;

    private Words() {}

    public static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Ignores case. An unknown word is refused with the list of known ones. */
    public static <E extends Enum<E>> E parse(Class<E> type, String word) {
        for (E value : type.getEnumConstants()) {
            if (of(value).equalsIgnoreCase(word.strip())) {
                return value;
            }
        }
        throw new IllegalArgumentException("'" + word + "' is not one of "
                + Stream.of(type.getEnumConstants()).map(Words::of).collect(Collectors.joining(", ")));
    }

    /** The choice that takes the fewest edits to reach. */
    public static String nearest(String word, List<String> choices) {
        String typed = word.substring(0, Math.min(word.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
        return Collections.min(
                choices,
                Comparator.comparing(choice ->
                        LevenshteinDistance.getDefaultInstance().apply(typed, choice.toLowerCase(Locale.ROOT))));
    }
}
