package io.winnow.model.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The fixed words of files and commands: {@code FILTER_GEI} in Java is {@code filter-gei} everywhere else. */
public final class Words {
    private static final int MAX_COMPARED = 64;
    private static final int MAX_LISTED = 30;
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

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

    /**
     * The choice that was probably meant, if one is near: a slip in about one letter of three, or the same word with more
     * before or after it.
     */
    public static Optional<String> near(String word, Collection<String> choices) {
        String typed = word.substring(0, Math.min(word.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
        ToIntFunction<String> slips = choice -> slips(typed, choice.toLowerCase(Locale.ROOT));
        return choices.stream()
                .filter(choice -> 3 * slips.applyAsInt(choice) <= Math.max(typed.length(), choice.length()))
                .min(Comparator.comparingInt(slips))
                .or(() -> choices.stream()
                        .filter(choice -> hasPart(choice, typed) || hasPart(word, choice))
                        .min(Comparator.comparingInt(slips)));
    }

    /** Two neighbours that have changed places are one slip. */
    private static int slips(String typed, String choice) {
        return new DamerauLevenshteinDistance().apply(typed, choice);
    }

    /** Whether the part is one of the words of the whole, as chord is of params_chord, chord [mm] and maxChord. */
    private static boolean hasPart(String whole, String part) {
        return Stream.of(WORD_BREAK.split(whole)).anyMatch(word -> !word.isEmpty() && word.equalsIgnoreCase(part));
    }

    /** A sentence that suggests the near choice, or else lists them. */
    public static String hint(String word, Collection<String> choices) {
        return near(word, choices)
                .map(choice -> "did you mean '" + choice + "'?")
                .orElseGet(() -> "there " + (choices.size() == 1 ? "is only " : "are ") + list(choices) + ".");
    }

    /** The first few, and how many more there are. */
    public static String list(Collection<String> names) {
        return names.isEmpty()
                ? "none"
                : names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
