package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Holds the command to each release's {@code contract.txt}: what is pinned there must stay, and anything new need only be documented. */
class ContractTest {
    private static final Pattern FLAGS = Pattern.compile("(?m)^flags (.*): (.*)$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^([0-9]+): (.*)\n((?:  .*\n)*)");

    @TempDir
    static Path folder;

    private static String contract = "";
    private static final List<Ran> RUNS = new ArrayList<>();

    private record Ran(String command, int pinnedCode, List<String> pinnedKeys, CommandResult outcome) {
        /** A sequence, a share and a lot of logs each have keys of their own, and a merge has those of its job. */
        String form() {
            String verb = words(command).get(0);
            return (verb.equals("merge") ? command.contains(" atpg") ? "atpg" : "grade" : verb)
                    + Stream.of("cycles", "shard", "logs")
                            .filter(outcome.json()::has)
                            .toList();
        }
    }

    @BeforeAll
    static void runEveryCommand() throws IOException {
        for (Release release : Release.all()) {
            contract += release.contract();
            run(release.contract(), release.copyTo(folder.resolve(release.version())));
        }
    }

    private static void run(String commands, Path copy) {
        for (MatchResult line : COMMAND.matcher(commands).results().toList()) {
            List<Object> arguments = new ArrayList<>();
            for (String word : words(line.group(2))) {
                arguments.addAll(
                        word.equals("faultline")
                                ? Faultline.processCommand()
                                : List.of(word.contains(".") ? copy.resolve(word) : word));
            }
            arguments.add(1, "--json");
            RUNS.add(new Ran(
                    line.group(2),
                    Integer.parseInt(line.group(1)),
                    words(line.group(3)),
                    Faultline.run(arguments.toArray())));
        }
    }

    @Test
    void everyVerbKeepsItsFlags() {
        List<MatchResult> lines = FLAGS.matcher(contract).results().toList();

        assertThat(lines)
                .isNotEmpty()
                .allSatisfy(line -> assertThat(words(line.group(1)))
                        .allSatisfy(verb -> assertThat(flags(verb)).as(verb).containsAll(words(line.group(2)))));
    }

    @Test
    void everyCommandKeepsItsExitCodeAndKeys() {
        assertThat(RUNS).hasSize((int)
                contract.lines().filter(line -> line.matches("[0-9].*")).count());
        for (Ran ran : RUNS) {
            assertThat(ran.outcome().exitCode())
                    .as("%s%n%s", ran.command(), ran.outcome().err())
                    .isEqualTo(ran.pinnedCode());
            assertThat(keys(ran.outcome().json())).as(ran.command()).containsAll(ran.pinnedKeys());
        }
    }

    @Test
    void aKeyHasOneTypeInEveryVerb() {
        Map<String, Set<String>> types = new HashMap<>();
        RUNS.forEach(ran -> ran.outcome().json().asMap().forEach((key, value) -> {
            if (!value.isJsonNull()) {
                types.computeIfAbsent(key, absent -> new TreeSet<>()).add(type(value));
            }
        }));

        assertThat(types)
                .isNotEmpty()
                .allSatisfy((key, found) -> assertThat(found).as(key).hasSize(1));
    }

    @Test
    void aVerbGivesTheSameKeysWhateverItsFlags() {
        Map<String, Set<String>> first = new HashMap<>();
        for (Ran ran : RUNS) {
            Set<String> keys = ran.outcome().json().keySet();
            if (!keys.contains("error")) {
                assertThat(keys).as(ran.command()).isEqualTo(first.computeIfAbsent(ran.form(), form -> keys));
            }
        }
    }

    @Test
    void theManualNamesEveryVerbFlagAndKey() throws IOException {
        Set<String> quoted = new TreeSet<>();
        try (Stream<Path> pages = Files.list(Faultline.projectFile("docs"))) {
            for (Path page :
                    pages.filter(path -> path.toString().endsWith(".md")).toList()) {
                Pattern.compile("`[^`\n]+`")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(code -> quoted.addAll(List.of(code.group().split("[^\\w-]+", -1))));
            }
        }

        assertThat(quoted).containsAll(Verbs.NAMES);
        assertThat(Verbs.NAMES.stream()
                        .flatMap(verb -> flags(verb).stream())
                        .map(flag -> flag.replace("=", ""))
                        .filter(flag -> !quoted.contains(flag)))
                .isEmpty();
        assertThat(RUNS.stream()
                        .flatMap(ran -> ran.outcome().json().keySet().stream())
                        .filter(key -> !quoted.contains(key)))
                .isEmpty();
    }

    private static List<String> words(String text) {
        return Pattern.compile("\\S+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static List<String> flags(String verb) {
        return new CommandLine(Verbs.named(verb))
                .getCommandSpec().options().stream()
                        .flatMap(flag ->
                                Stream.of(flag.names()).map(name -> flag.arity().max() > 0 ? name + "=" : name))
                        .toList();
    }

    private static Set<String> keys(JsonObject json) {
        Set<String> keys = new TreeSet<>();
        json.asMap().forEach((key, value) -> addKeys(key, value, keys));
        return keys;
    }

    private static void addKeys(String path, JsonElement value, Set<String> keys) {
        keys.add(path + ":" + type(value));
        if (value.isJsonArray()) {
            value.getAsJsonArray().forEach(element -> addKeys(path + "[]", element, keys));
        } else if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((key, member) -> {
                addKeys(path + "." + key, member, keys);
                addKeys(path + ".*", member, keys);
            });
        }
    }

    private static String type(JsonElement value) {
        if (!value.isJsonPrimitive()) {
            return value.isJsonNull() ? "null" : value.isJsonArray() ? "array" : "object";
        }
        return value.getAsJsonPrimitive().isNumber()
                ? "number"
                : value.getAsJsonPrimitive().isBoolean() ? "boolean" : "string";
    }
}
