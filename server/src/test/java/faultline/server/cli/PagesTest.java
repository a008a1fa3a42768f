package faultline.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.GateType;
import faultline.server.testing.CommandResult;
import faultline.server.testing.Faultline;
import faultline.server.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows a docs page as a reader would. A block marked {@code bench FILE} is saved, one marked {@code diff FILE} edits that
 * file, and the commands of a {@code console} block must print what it shows, with anything in place of {@code ...}.
 */
class PagesTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\S*) ?(\\S*)\n(.*?)^```$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\n((?:[^$].*\n)*)");

    @TempDir
    Path folder;

    private int exitCode;

    @ParameterizedTest
    @ValueSource(strings = {"docs/tutorial.md", "docs/language.md"})
    void everySnippetDoesWhatThePageShows(String page) throws IOException {
        Matcher block = BLOCK.matcher(read(page));
        int commands = 0;
        while (block.find()) {
            switch (block.group(1)) {
                case "bench" -> Files.writeString(folder.resolve(block.group(2)), block.group(3));
                case "diff" -> edit(folder.resolve(block.group(2)), block.group(3));
                case "console" -> {
                    for (Matcher command = COMMAND.matcher(block.group(3)); command.find(); commands++) {
                        assertThat(squeezed(run(command.group(1))))
                                .as(command.group(1))
                                .matches(withGaps(command.group(2)));
                    }
                }
                default -> throw new AssertionError("a snippet that no test runs: " + block.group());
            }
        }
        assertThat(commands)
                .isEqualTo(
                        read(page).lines().filter(line -> line.startsWith("$ ")).count())
                .isPositive();
    }

    @Test
    void theReferenceCoversEveryAnnotationAndGateType() throws IOException {
        String page = read("docs/language.md");
        assertThat(AnnotationReader.WORDS).allMatch(word -> page.contains("| `" + word + " "));
        assertThat(GateType.spellings()).allMatch(type -> page.contains("`" + type));
    }

    private static String read(String page) throws IOException {
        return Files.readString(Faultline.projectFile(page)).replace("\r\n", "\n");
    }

    /** New lines take the place of removed ones, or else go to the end. */
    private static void edit(Path file, String diff) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        int place = lines.size();
        for (String change : diff.lines().toList()) {
            if (change.startsWith("+")) {
                lines.add(place++, change.substring(1));
            } else {
                place = lines.indexOf(change.substring(1));
                lines.remove(place);
            }
        }
        Files.write(file, lines);
    }

    private String run(String command) throws IOException {
        if (command.equals("echo $?")) {
            return exitCode + "\n";
        }
        assertThat(command).startsWith("faultline ");
        List<String> words = Pattern.compile(" ")
                .splitAsStream(command)
                .skip(1)
                .map(word -> word.replace("\"", ""))
                .toList();
        CommandResult outcome;
        if (words.get(0).equals("atpg")) {
            // It writes to the current folder, which only a process of its own can have.
            outcome = Programs.run(
                    folder,
                    Stream.concat(Faultline.processCommand().stream(), words.stream())
                            .toList());
        } else {
            outcome = Faultline.run(words.stream()
                    .map(word -> word.endsWith(".bench") ? folder.resolve(word) : word)
                    .toArray());
        }
        exitCode = outcome.exitCode();
        return (outcome.err() + outcome.out())
                .replace(folder + folder.getFileSystem().getSeparator(), "")
                .replace("\r\n", "\n");
    }

    /** Columns shift when a verb gains a row. */
    private static String squeezed(String text) {
        return text.replaceAll(" +", " ");
    }

    private static String withGaps(String shown) {
        return squeezed(shown)
                .lines()
                .map(line ->
                        line.equals("...") ? "(.*\n)*" : Pattern.quote(line).replace("...", "\\E.*\\Q") + "\n")
                .collect(Collectors.joining());
    }
}
