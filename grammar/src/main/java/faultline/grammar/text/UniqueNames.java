package faultline.grammar.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that differ from all earlier ones. */
public final class UniqueNames {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();

    /** Takes exactly this name, and says whether it was free. */
    public boolean reserve(String name) {
        return taken.add(name);
    }

    /** The wanted name, or else it with the first free suffix. */
    public String claim(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + lastSuffix.merge(wanted, 1, Integer::sum);
        }
        return name;
    }
}
