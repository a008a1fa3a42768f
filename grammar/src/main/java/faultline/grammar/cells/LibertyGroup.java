package faultline.grammar.cells;

import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code kind (names) { attribute : value; groups }}. */
record LibertyGroup(String kind, List<String> names, Map<String, Span> attributes, List<LibertyGroup> groups) {
    LibertyGroup(String kind, List<String> names) {
        this(kind, names, new HashMap<>(), new ArrayList<>());
    }

    List<LibertyGroup> all(String wanted) {
        return groups.stream().filter(group -> group.kind.equals(wanted)).toList();
    }

    Optional<Span> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** An attribute's value, or the empty string. */
    String value(String name) {
        return attribute(name)
                .map(value -> value.text().replace('\\', ' ').strip())
                .orElse("");
    }
}
