package io.winnow.model.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.study.Fault;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.Variable;
import io.winnow.model.study.VariableArrays;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An input file with placeholders. Every byte outside them stays as it is, in whatever encoding. */
public final class Template {
    public static final int MAX_BYTES = 32 << 20;
    private static final List<String> DEFAULT_DELIMITERS = List.of("<%", "%>");
    private static final Pattern SEPARATOR = Pattern.compile("\\ssep\\s*=\\s*([\"'])(.*)\\1\\s*$");
    private static final int LONGEST_PLACEHOLDER = 200;
    private static final int MAX_FAULTS = 20;

    private final String path;
    private final String open;
    private final String close;

    /** Latin-1 maps each byte to a character and back, so it stands for every encoding that ASCII is part of. */
    private final Charset charset;

    private final String text;

    /**
     * @param delimiters empty for the default
     * @throws InvalidStudyException if it is too large
     */
    public Template(String path, InputStream content, List<String> delimiters) throws IOException {
        byte[] bytes = content.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InvalidStudyException(
                    path, "a template may hold at most " + (MAX_BYTES >> 20) + " MiB; let it include the mesh");
        }
        Charset marked = Text.charset(bytes);
        this.path = path;
        this.open = (delimiters.isEmpty() ? DEFAULT_DELIMITERS : delimiters).get(0);
        this.close = (delimiters.isEmpty() ? DEFAULT_DELIMITERS : delimiters).get(1);
        this.charset = !marked.equals(UTF_8) && Arrays.equals(new String(bytes, marked).getBytes(marked), bytes)
                ? marked
                : StandardCharsets.ISO_8859_1;
        this.text = new String(bytes, charset);
    }

    /** What a run's placeholders may name, ignoring case: a continuous variable as a number, an array as a list, and the rest as text. */
    public static Map<String, Object> values(Fidelity fidelity, int evaluation, Map<String, Object> variables) {
        Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        values.putAll(variables);
        for (String name : variables.keySet()) {
            if (name.endsWith("_1")) {
                String array = name.substring(0, name.length() - 2);
                values.putIfAbsent(
                        array,
                        VariableArrays.members(array, variables.keySet()).stream()
                                .map(variables::get)
                                .toList());
            }
        }
        values.putAll(fidelity.wiring().constants());
        values.put("evaluation", Integer.toString(evaluation));
        values.put("fidelity", fidelity.name());
        return values;
    }

    boolean hasPlaceholder() {
        return text.contains(open);
    }

    String example(String name) {
        return open + " " + name + " " + close;
    }

    /** @throws InvalidStudyException with the file and line of each placeholder that cannot be filled */
    public void fill(Map<String, Object> values, OutputStream target) throws IOException {
        List<Fault> faults = new ArrayList<>();
        Writer out = new BufferedWriter(new OutputStreamWriter(target, charset));
        int done = 0;
        for (int start = text.indexOf(open);
                start >= 0 && faults.size() < MAX_FAULTS;
                start = text.indexOf(open, done)) {
            out.write(text, done, start - done);
            done = start + open.length();
            String ahead = text.substring(done, Math.min(text.length(), done + LONGEST_PLACEHOLDER))
                    .split("[\r\n]", -1)[0];
            int length = ahead.indexOf(close);
            try {
                if (length < 0) {
                    throw new IllegalArgumentException("'" + open + "' is not closed by '" + close
                            + "'; if the file needs it as it is, set other delimiters");
                }
                done += length + close.length();
                String value = value(ahead.substring(0, length), values);
                out.write(
                        charset.equals(StandardCharsets.ISO_8859_1)
                                ? new String(value.getBytes(UTF_8), charset)
                                : value);
            } catch (IllegalArgumentException e) {
                faults.add(new Fault(
                        path + ", line "
                                + (text.substring(0, start) + ".").lines().count(),
                        0,
                        String.valueOf(e.getMessage())));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidStudyException(faults);
        }
        out.write(text, done, text.length() - done);
        out.flush();
    }

    private static String value(String placeholder, Map<String, Object> values) {
        Matcher separator = SEPARATOR.matcher(placeholder);
        boolean separated = separator.find();
        String[] parts = (separated ? placeholder.substring(0, separator.start()) : placeholder).split(":", 2);
        String name = parts[0].strip();
        Object value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException(
                    "unknown placeholder '" + name + "'; " + Words.hint(name, values.keySet()));
        }
        try {
            NumberFormat format = NumberFormat.parse(parts.length == 1 ? "" : parts[1].strip());
            if (value instanceof List<?> members) {
                return members.stream()
                        .map(member -> write(member, format))
                        .collect(Collectors.joining(
                                separated
                                        ? separator
                                                .group(2)
                                                .replace("\\n", "\n")
                                                .replace("\\t", "\t")
                                        : ", "));
            } else if (separated) {
                throw new IllegalArgumentException("is no array, so it takes no separator");
            }
            return write(value, format);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    private static String write(Object value, NumberFormat format) {
        if (value instanceof Variable range) {
            return format.tryOn(range);
        }
        return value instanceof Double number ? format.write(number) : format.write(value.toString());
    }
}
