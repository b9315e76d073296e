package io.winnow.model.study;

import io.winnow.model.text.Durations;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One mapping of a study file. A value that cannot be read becomes a fault and a stand-in, so reading goes on and
 * finds the other faults. Scalars are typed by the key that holds them and not by YAML's guess, which takes
 * {@code 1e-7} for text and {@code no} for a boolean.
 */
final class Section {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final int MAX_NUMBER_LENGTH = 400;

    private final String place;
    private final FaultList faults;
    private final Map<String, Node> values = new LinkedHashMap<>();

    /** A null node stands for a mapping whose absence is already a fault. */
    Section(@Nullable Node node, String place, Keys keys, FaultList faults) {
        this.place = place;
        this.faults = faults;
        if (node instanceof MappingNode mapping) {
            faults.locate(place, node);
            mapping.getValue().forEach(entry -> take(entry, keys));
        } else if (node != null) {
            faults.locate(place, node);
            faults.unreadable(place, "must be a mapping with keys such as " + String.join(", ", keys.known()));
        }
    }

    /** The keys that a mapping may have. */
    record Keys(List<String> known) {
        static Keys of(String... known) {
            return new Keys(List.of(known));
        }

        Keys and(List<String> more) {
            return new Keys(Stream.concat(known.stream(), more.stream()).toList());
        }
    }

    private void take(NodeTuple entry, Keys keys) {
        String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
        faults.locate(at(key), entry.getKeyNode());
        if (!keys.known().contains(key)) {
            String suggestion = Words.near(key, keys.known())
                    .map(near -> "; did you mean '" + near + "'?")
                    .orElse(".");
            faults.add(at(key), "unknown key" + suggestion + " The keys here are " + String.join(", ", keys.known()));
        } else if (values.containsKey(key)) {
            faults.add(at(key), "is given twice");
        } else if (!entry.getValueNode().getTag().equals(Tag.NULL)) {
            values.put(key, entry.getValueNode());
        }
    }

    private String at(String key) {
        return place.isEmpty() || key.isEmpty() ? place + key : place + "." + key;
    }

    Section require(String... keys) {
        for (String key : keys) {
            if (!values.containsKey(key)) {
                faults.unreadable(at(key), "is missing");
            }
        }
        return this;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    boolean isText(String key) {
        return values.get(key) instanceof ScalarNode;
    }

    void refuse(String key, String message) {
        faults.add(at(key), message);
    }

    String text(String key, String otherwise) {
        Node node = values.get(key);
        return node == null ? otherwise : text(node, at(key));
    }

    @Nullable
    String text(String key) {
        return has(key) ? text(key, "") : null;
    }

    private String text(Node node, String where) {
        if (!(node instanceof ScalarNode scalar)) {
            faults.unreadable(where, "must be a single value; put it in quotes if it starts with { or [");
            return "";
        }
        if (scalar.getValue().indexOf(Text.UNREADABLE) >= 0) {
            faults.unreadable(where, "holds a character of an unknown encoding; save the file as UTF-8");
        }
        return scalar.getValue();
    }

    @Nullable
    Double number(String key) {
        if (!has(key)) {
            return null;
        }
        BigDecimal value = decimal(key);
        return value == null ? Double.NaN : value.doubleValue();
    }

    @Nullable
    Long whole(String key) {
        if (!has(key)) {
            return null;
        }
        BigDecimal value = decimal(key);
        try {
            return value == null ? 1 : value.longValueExact();
        } catch (ArithmeticException e) {
            faults.unreadable(at(key), "must be a whole number of at most 18 digits, not " + text(key, ""));
            return 1L;
        }
    }

    @Nullable
    Integer count(String key) {
        Long value = whole(key);
        if (value != null && value != value.intValue()) {
            faults.unreadable(at(key), value + " is too large");
        }
        return value == null ? null : Integer.valueOf(value.intValue());
    }

    List<Double> numbers(String key) {
        return texts(key).stream()
                .map(text -> decimal(key, text.strip()))
                .map(value -> value == null ? Double.NaN : value.doubleValue())
                .toList();
    }

    private @Nullable BigDecimal decimal(String key) {
        return decimal(key, text(key, "").strip());
    }

    private @Nullable BigDecimal decimal(String key, String text) {
        if (text.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        String hint = text.contains(",") ? "; write decimals with a point, and no commas" : "";
        faults.unreadable(at(key), "must be a number, not '" + text + "'" + hint);
        return null;
    }

    @Nullable
    Duration duration(String key) {
        try {
            return has(key) ? Durations.parse(text(key, "")) : null;
        } catch (IllegalArgumentException e) {
            faults.unreadable(at(key), String.valueOf(e.getMessage()));
            return Duration.ZERO;
        }
    }

    boolean flag(String key) {
        String word = text(key, "false").strip().toLowerCase(Locale.ROOT);
        if (!List.of("true", "yes", "false", "no").contains(word)) {
            faults.unreadable(at(key), "must be true or false, not '" + word + "'");
        }
        return !word.equals("false") && !word.equals("no");
    }

    <E extends Enum<E>> E choice(String key, E otherwise) {
        try {
            return has(key) ? Words.parse(otherwise.getDeclaringClass(), text(key, "")) : otherwise;
        } catch (IllegalArgumentException e) {
            faults.unreadable(at(key), String.valueOf(e.getMessage()));
            return otherwise;
        }
    }

    Section section(String key, Keys keys) {
        return new Section(values.get(key), at(key), keys, faults);
    }

    List<Section> sections(String key, Keys keys) {
        List<Node> items = items(key);
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Section(items.get(i), at(key) + "[" + i + "]", keys, faults))
                .toList();
    }

    /** A single text stands for a list of one. */
    List<String> texts(String key) {
        if (isText(key)) {
            return List.of(text(key, ""));
        }
        List<Node> items = items(key);
        return IntStream.range(0, items.size())
                .mapToObj(i -> text(items.get(i), at(key) + "[" + i + "]"))
                .toList();
    }

    /** A mapping whose keys are the user's own. */
    Map<String, String> mapping(String key) {
        return mapping(key, this::text);
    }

    /** The same, where a value may also be a list of texts. */
    Map<String, Object> mappingWithLists(String key) {
        return mapping(
                key,
                (node, where) -> node instanceof SequenceNode list
                        ? list.getValue().stream()
                                .map(item -> text(item, where))
                                .toList()
                        : text(node, where));
    }

    private <T> Map<String, T> mapping(String key, BiFunction<Node, String, T> value) {
        Map<String, T> entries = new LinkedHashMap<>();
        if (values.get(key) instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                String name = text(entry.getKeyNode(), at(key));
                faults.locate(at(key + "." + name), entry.getKeyNode());
                if (entries.put(name, value.apply(entry.getValueNode(), at(key + "." + name))) != null) {
                    refuse(key + "." + name, "is given twice");
                }
            }
        } else if (has(key)) {
            faults.unreadable(at(key), "must be a mapping, such as {name: value}");
        }
        return entries;
    }

    /** A list, or one entry, in which a text stands for a mapping of the first of its keys alone. */
    List<Section> sectionsOrTexts(String key, Keys keys) {
        Node given = values.get(key);
        List<Node> items = given == null || given instanceof SequenceNode ? items(key) : List.of(given);
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Section(spelledOut(items.get(i), keys), at(key) + "[" + i + "]", keys, faults))
                .toList();
    }

    private static Node spelledOut(Node item, Keys keys) {
        if (!(item instanceof ScalarNode)) {
            return item;
        }
        Node key =
                new ScalarNode(Tag.STR, keys.known().get(0), item.getStartMark(), item.getEndMark(), ScalarStyle.PLAIN);
        return new MappingNode(
                Tag.MAP,
                true,
                List.of(new NodeTuple(key, item)),
                item.getStartMark(),
                item.getEndMark(),
                FlowStyle.FLOW);
    }

    private List<Node> items(String key) {
        Node node = values.get(key);
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue();
        }
        if (node != null) {
            faults.unreadable(at(key), "must be a list: [a, b], or one entry a line, each after '- '");
        }
        return List.of();
    }

    /** Calls a record's constructor, and files its faults under this mapping. */
    <T> Optional<T> build(Supplier<T> constructor) {
        try {
            return Optional.of(constructor.get());
        } catch (InvalidStudyException e) {
            e.faults().forEach(fault -> faults.add(at(fault.place()), fault.message()));
            return Optional.empty();
        }
    }
}
