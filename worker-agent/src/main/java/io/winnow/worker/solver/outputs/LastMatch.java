package io.winnow.worker.solver.outputs;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.text.SafeRegex;
import io.winnow.model.text.SolverNumbers;
import java.io.IOException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a value by the last match of a regular expression: in its first group, or with none, right after it. */
final class LastMatch {
    /** How far a match may reach into the block after the one where it starts. */
    private static final int OVERLAP = 8 << 10;

    private static final Pattern NEXT_VALUE = Pattern.compile("[ \\t]*+[=:]?+[ \\t]*+(\\S{0,2000}+)");

    /** What a full stop, a comma or a bracket leaves of a word. A comma with no point before it may be a decimal one. */
    private static final Pattern PUNCTUATED =
            Pattern.compile("\\(?+([^,;)]*+)(?:[;)].*+|,(?!\\d).*+)?+|\\(?+([^,;).]*+\\.[^,;)]*+),.*+");

    private static final Pattern EXPONENT = Pattern.compile("\\d|[eEdD][+-]?\\d|[+-]\\d{3}\\b");
    private static final Pattern REST_OF_WHOLE = Pattern.compile("[.,]?\\d|[eEdD][+-]?\\d");

    private LastMatch() {}

    static PrintedValue find(LongFile file, String regex) throws IOException, BadResults {
        com.google.re2j.Pattern pattern = SafeRegex.compile(regex);
        String after = "";
        for (LongFile.Block block = file.previous(); block != null; block = file.previous()) {
            String own = LongFile.decode(block.text());
            String text = own + after;
            com.google.re2j.Matcher match = pattern.matcher(text);
            int from = -1;
            int to = -1;
            while (match.find() && match.start() < own.length()) {
                file.checkTime();
                if (pattern.groupCount() == 0 ? !insideWord(text, match.end()) : match.start(1) >= 0) {
                    from = pattern.groupCount() == 0 ? match.end() : match.start(1);
                    to = pattern.groupCount() == 0 ? -1 : match.end(1);
                }
            }
            if (from >= 0) {
                long line =
                        text.substring(0, from).chars().filter(c -> c == '\n').count();
                LongFile.Block here = block;
                // A group of a fixed width is meant to cut.
                return value(text, from, to, !regex.contains("{"), word -> file.printed(word, here, line));
            }
            after = text.length() <= OVERLAP
                    ? text
                    : text.substring(
                            0, text.lastIndexOf('\n', OVERLAP) >= 0 ? text.lastIndexOf('\n', OVERLAP) + 1 : OVERLAP);
        }
        throw new BadResults(file.name + " has no match of " + PrintedValue.quote(regex));
    }

    /** So that "loss" does not match in "loss2". */
    private static boolean insideWord(String text, int place) {
        return place > 0
                && place < text.length()
                && text.substring(place - 1, place + 1).matches("\\w\\w");
    }

    private static boolean cutsNumber(String text, int from, int to) {
        String group = text.substring(from, to);
        boolean atStart =
                from > 0 && group.matches("(?s)[\\d.].*") && "0123456789.-".indexOf(text.charAt(from - 1)) >= 0;
        return atStart
                || (group.matches("\\s*[+-]?[\\d.]+")
                        && (group.contains(".") ? EXPONENT : REST_OF_WHOLE)
                                .matcher(text)
                                .region(to, text.length())
                                .lookingAt());
    }

    private static PrintedValue value(
            String text, int from, int to, boolean whole, Function<String, PrintedValue> place) throws BadResults {
        Matcher next = NEXT_VALUE.matcher(text).region(from, text.length());
        String word = to < 0 && next.lookingAt()
                ? next.group(1)
                : text.substring(from, to).strip();
        if (to >= 0 && whole && cutsNumber(text, from, to)) {
            throw place.apply(word)
                    .fault("the regex cuts " + PrintedValue.quote(word)
                            + " out of a longer number; let it end before the value, with no group");
        }
        Matcher bare = PUNCTUATED.matcher(word);
        String number = bare.matches() && !word.matches("[+-]?\\d{1,3}(\\.\\d{3})+,\\d+")
                ? requireNonNullElse(bare.group(1), bare.group(2))
                : word;
        return place.apply(SolverNumbers.looksLikeOne(number) ? number : number.replaceFirst("(?<=\\d)\\.$", ""));
    }
}
