package io.winnow.model.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.yaml.snakeyaml.nodes.Node;

/** The faults of one study file, with their lines, less those that only follow from another. */
final class FaultList {
    private static final int MAX_FAULTS = 200;

    private final Map<String, Integer> lines = new HashMap<>();
    private final Set<String> unreadable = new HashSet<>();
    private final List<Fault> faults = new ArrayList<>();

    void locate(String place, Node node) {
        lines.put(place, node.getStartMark().getLine() + 1);
    }

    void add(String place, String message) {
        if (faults.size() < MAX_FAULTS && outwards(place).noneMatch(unreadable::contains)) {
            int line = outwards(place)
                    .filter(lines::containsKey)
                    .findFirst()
                    .map(lines::get)
                    .orElse(0);
            faults.add(new Fault(place, line, message));
        }
    }

    /** Adds a fault, and silences later ones at or inside its place, since they would be about a stand-in. */
    void unreadable(String place, String message) {
        add(place, message);
        unreadable.add(place);
    }

    /** The place and all that hold it: {@code a[0].b}, {@code a[0]}, {@code a} and the study. */
    private static Stream<String> outwards(String place) {
        List<String> places = new ArrayList<>(List.of(place));
        for (int i = place.length() - 1; i > 0; i--) {
            if (place.charAt(i) == '.' || place.charAt(i) == '[') {
                places.add(place.substring(0, i));
            }
        }
        places.add("");
        return places.stream();
    }

    void orThrow() {
        if (!faults.isEmpty()) {
            faults.sort(Comparator.comparingInt(Fault::line));
            throw new InvalidStudyException(faults);
        }
    }
}
