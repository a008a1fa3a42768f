package faultline.server.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The published diagnoses and pairs of faults in {@code expected/diagnosis.md}. */
public final class DiagnosisCases {
    private static final Pattern ROW = Pattern.compile("\\| *`?([01]*)`? *\\|[^|]*\\| *`([01]+)` *\\|(.*)\\|");
    private static final Pattern SET = Pattern.compile("\\{[^}]*}|[0-9]+/[01]");
    private static final Pattern FAULT = Pattern.compile("[0-9]+/[01]");
    private static final Pattern PAIR = Pattern.compile("([0-9]+/[01]) and ([0-9]+/[01])");

    /** One observation of c432, and its smallest sets of stem faults. */
    public record Case(String vector, String observed, Set<Set<String>> diagnoses) {
        /** Writes the log into the folder, and returns the arguments that diagnose it. */
        public List<Object> command(Path folder) throws IOException {
            Path log = Files.writeString(folder.resolve("part.log"), vector + " " + observed + "\n");
            return List.of("diagnose", Shared.circuit("c432"), log, "--sites", "stems", "--json");
        }

        public boolean isAnswerIn(CommandResult outcome) {
            return outcome.json().get("complete").getAsBoolean()
                    && outcome.json().getAsJsonArray("diagnoses").asList().stream()
                            .map(set -> faultsIn(set.toString()))
                            .collect(Collectors.toSet())
                            .equals(diagnoses);
        }
    }

    public record Pair(String circuit, String first, String second, String status) {
        public List<Object> command() {
            return List.of("differentiate", Shared.circuit(circuit), first, second, "--json");
        }

        public boolean isAnswerIn(CommandResult outcome) {
            return outcome.json().get("status").getAsString().equals(status);
        }
    }

    private DiagnosisCases() {}

    public static List<Case> diagnoses() throws IOException {
        List<Case> cases = new ArrayList<>();
        for (Matcher row = ROW.matcher(text()); row.find(); ) {
            String vector = row.group(1).isEmpty() ? cases.get(cases.size() - 1).vector() : row.group(1);
            Set<Set<String>> sets = SET.matcher(row.group(3))
                    .results()
                    .map(set -> faultsIn(set.group()))
                    .collect(Collectors.toSet());
            cases.add(new Case(vector, row.group(2), sets));
        }
        return cases;
    }

    /** The pairs before the words "Not equivalent" are equivalent, and those from the heading c6288 on are of that. */
    public static List<Pair> pairs() throws IOException {
        String text = text();
        return PAIR.matcher(text)
                .results()
                .map(pair -> new Pair(
                        pair.start() < text.indexOf("## c6288") ? "c432" : "c6288",
                        pair.group(1),
                        pair.group(2),
                        pair.start() < text.indexOf("Not equivalent") ? "equivalent" : "different"))
                .toList();
    }

    private static String text() throws IOException {
        return Files.readString(Shared.path("expected/diagnosis.md"));
    }

    private static Set<String> faultsIn(String text) {
        return FAULT.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }
}
