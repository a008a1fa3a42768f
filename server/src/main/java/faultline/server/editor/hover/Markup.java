package faultline.server.editor.hover;

import faultline.server.editor.actions.Action;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the text of a hover, as Markdown or as plain text. Whatever comes from the user's file stays text. */
public record Markup(boolean isMarkdown, Function<Action, Optional<String>> linkTarget) {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\`*_\\[\\]<>&~$:@]");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    public static Markup plain() {
        return new Markup(false, action -> Optional.empty());
    }

    /** {@code linkTarget} gives the URI that runs an action, if the client can follow one. */
    public static Markup markdown(Function<Action, Optional<String>> linkTarget) {
        return new Markup(true, linkTarget);
    }

    String text(String text) {
        return isMarkdown ? SPECIAL.matcher(text).replaceAll("\\\\$0") : text;
    }

    String bold(String text) {
        return isMarkdown ? "**" + text(text) + "**" : text;
    }

    String code(String text) {
        if (!isMarkdown) {
            return text;
        }
        int longestRun = BACKTICKS
                .matcher(text)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(longestRun + 1);
        return longestRun == 0 ? fence + text + fence : fence + " " + text + " " + fence;
    }

    /** Empty for a client that cannot run them. */
    String links(Action... actions) {
        return Arrays.stream(actions)
                .flatMap(action ->
                        linkTarget
                                .apply(action)
                                .map(target -> "[" + text(action.title()) + "](" + target + ")")
                                .stream())
                .collect(Collectors.joining(" · "));
    }

    /** The first row is the heading. A column that is empty in every row is left out. */
    String table(List<List<String>> rows) {
        int[] columns = IntStream.range(0, rows.get(0).size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            Stream<String> cells = Arrays.stream(columns).mapToObj(column -> cell(rows, row, column));
            lines.add(
                    isMarkdown
                            ? cells.collect(Collectors.joining(" | ", "| ", " |"))
                            : cells.collect(Collectors.joining("  ")).stripTrailing());
        }
        if (isMarkdown) {
            lines.add(1, "|" + " --- |".repeat(columns.length));
        }
        return String.join("\n", lines);
    }

    String list(String... items) {
        return Arrays.stream(items).map(item -> "- " + item).collect(Collectors.joining("\n"));
    }

    static String paragraphs(Stream<String> paragraphs) {
        return paragraphs.filter(paragraph -> !paragraph.isEmpty()).collect(Collectors.joining("\n\n"));
    }

    /** In a Markdown table a bar ends the cell even inside a code span, unless it is escaped. */
    private String cell(List<List<String>> rows, List<String> row, int column) {
        String cell = row.get(column);
        if (isMarkdown) {
            return cell.replace("|", "\\|");
        }
        int width = rows.stream()
                .mapToInt(other -> other.get(column).length())
                .max()
                .orElse(0);
        return cell + " ".repeat(width - cell.length());
    }
}
