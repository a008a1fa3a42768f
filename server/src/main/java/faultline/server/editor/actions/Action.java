package faultline.server.editor.actions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Something that the user can ask for, from a lens, a menu or a link. The arguments are those of its command. */
public record Action(String title, Kind kind, Map<String, Object> arguments) {
    public static final String UPDATE = "Update the tests";

    public enum Kind {
        GENERATE_TEST("generateTest", "Generating a test"),
        GENERATE_TESTS("generateTests", "Generating tests"),
        UPDATE_TESTS("updateTests", "Updating the tests"),
        DROP_TESTS("dropTests", "Dropping tests"),
        SET_ACTIVE_TEST("setActiveTest", "Choosing the active test"),
        SET_ACTIVE_FAULT("setActiveFault", "Choosing the active fault"),
        SET_ACTIVE_PART("setActivePart", "Choosing the active part"),
        OPEN_HOVER("openHover", "Opening a hover in full"),
        SHORTEN_TEST("shortenTest", "Shortening a test"),
        ADD_RESPONSE("addResponse", "Adding a response"),
        DIFFERENTIATE("differentiate", "Differentiating"),
        DIAGNOSE("diagnose", "Diagnosing"),
        DIAGNOSE_LOG("diagnoseLog", "Diagnosing a log"),
        GRADE_WAVEFORM("gradeWaveform", "Grading a waveform"),
        NEXT_TEST("nextTest", "Finding the next test"),
        INJECT_FAULT("injectFault", "Injecting a fault"),
        SET_INSTANCE("setInstance", "Choosing an instance"),
        INSERT_SCAN("insertScan", "Inserting scan"),
        EXPORT_PATTERNS("exportPatterns", "Exporting the patterns");

        private final String command;
        private final String activity;

        Kind(String name, String activity) {
            command = "faultline." + name;
            this.activity = activity;
        }

        /** The command's name in the protocol. */
        public String command() {
            return command;
        }

        /** The title of its progress bar. */
        public String activity() {
            return activity;
        }
    }

    public static Action generateTest(List<String> faults) {
        return new Action("Generate test", Kind.GENERATE_TEST, Map.of("faults", faults));
    }

    public static Action showFault(String fault) {
        return new Action("Show effect", Kind.SET_ACTIVE_FAULT, Map.of("fault", fault, "pickTest", true));
    }

    public static Action updateTests(String title) {
        return new Action(title, Kind.UPDATE_TESTS, Map.of());
    }

    public static Action openHover(String title, int offset) {
        return new Action(title, Kind.OPEN_HOVER, Map.of("offset", offset));
    }

    Action with(String key, Object value) {
        Map<String, Object> more = new HashMap<>(arguments);
        more.put(key, value);
        return new Action(title, kind, Map.copyOf(more));
    }

    static Action generateTests(String title, SetKind kind) {
        return new Action(title, Kind.GENERATE_TESTS, Map.of("kind", kind.word()));
    }

    static Action differentiate(String first, String second) {
        return new Action(
                "Differentiate " + first + " and " + second,
                Kind.DIFFERENTIATE,
                Map.of("faults", List.of(first, second)));
    }

    static Action diagnose(String part) {
        return new Action("Diagnose", Kind.DIAGNOSE, Map.of("part", part));
    }

    public static Action nextTest(String part) {
        return new Action("Next test", Kind.NEXT_TEST, Map.of("part", part));
    }

    static Action onTest(String title, Kind kind, String test) {
        return new Action(title, kind, Map.of("test", test));
    }

    Action titled(String other) {
        return new Action(other, kind, arguments);
    }
}
