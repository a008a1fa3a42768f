package faultline.server.jobs.signoff;

import faultline.grammar.text.Phrases;
import faultline.grammar.text.Xml;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The sign-off report for people: one HTML file, with no script, that loads nothing. */
public final class SignoffPage {
    private static final String STYLE = """
            :root { color-scheme: light dark; --ink: #1f6feb; --line: #8884; }
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em; }
            h2 { margin-top: 1.6em; font-size: 1.2em; }
            table { border-collapse: collapse; width: 100%; }
            th, td { border-bottom: 1px solid var(--line); padding: .3em .6em; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
            .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
            .figure { display: inline-block; margin-right: 3em; }
            .figure b { display: block; font-size: 2em; }
            .note { border-left: 3px solid #d29922; padding-left: .7em; }
            summary { cursor: pointer; }
            pre { margin: .4em 1em; white-space: pre-wrap; }
            svg { width: 100%; font-size: 12px; fill: currentColor; }
            svg line { stroke: var(--line); }
            svg polyline { fill: none; stroke: var(--ink); stroke-width: 2; }
            """;
    private static final int LEFT = 50;
    private static final int TOP = 10;
    private static final int WIDTH = 820;
    private static final int HEIGHT = 220;
    private static final int GRID_LINES = 5;

    private final Xml page = new Xml();
    private final Signoff signoff;
    private final SignoffFigures figures;
    private final PinTally total;

    private SignoffPage(Signoff signoff) {
        this.signoff = signoff;
        figures = new SignoffFigures(signoff);
        total = figures.total();
    }

    public static String html(Signoff signoff, String name) {
        return "<!DOCTYPE html>\n" + new SignoffPage(signoff).write(name) + "\n";
    }

    private Xml write(String name) {
        page.open("html lang=en")
                .open("head")
                .empty("meta charset=utf-8")
                .empty("meta name=viewport content=%", "width=device-width");
        page.open("title")
                .text("Sign-off of " + name)
                .close()
                .open("style")
                .text(STYLE)
                .close()
                .close()
                .open("body");
        page.open("h1").text("Sign-off of " + name).close();
        figure(total.testCoverage() + "%", "test coverage");
        figure(total.faultCoverage() + "%", "fault coverage");
        figure(number(signoff.patterns().size()), "patterns");
        figure(
                number(total.faults()),
                signoff.defects().stream()
                        .map(defect -> defect.isSlow ? "transition" : "stuck-at")
                        .distinct()
                        .collect(Collectors.joining(" and ", "", " faults on pins")));
        if (signoff.assumesScan()) {
            page.open("p class=note")
                    .text("The design has no scan chains of its own. It is scored as if every flip-flop were scanned.")
                    .close();
        }
        if (!signoff.isWhole()) {
            page.open("p class=note")
                    .text("Only the listed faults, and those equivalent to them, are counted.")
                    .close();
        }
        classes();
        causes();
        curve();
        modules(name);
        return page.close().close();
    }

    private void figure(String value, String meaning) {
        page.open("div class=figure")
                .open("b")
                .text(value)
                .close()
                .text(meaning)
                .close()
                .newLine();
    }

    private void classes() {
        table("Fault classes", List.of("Class", "The fault is"), List.of("Faults", "Share"));
        for (PinClass kind : PinClass.values()) {
            page.open("tr")
                    .open("td")
                    .text(kind.code())
                    .close()
                    .open("td")
                    .text(meaning(kind))
                    .close();
            numbers(List.of(
                    number(total.count(kind)), Phrases.percent(total.count(kind), Math.max(1, total.faults())) + "%"));
        }
        page.close()
                .open("p")
                .text("Test coverage is DS and DI as a share of all but UD. Fault coverage is their share of all.")
                .close();
    }

    private static String meaning(PinClass kind) {
        return switch (kind) {
            case SIMULATED -> "Shown by a pattern, in simulation";
            case IMPLIED -> "Found by the chain test: on a shift path, or stopping a scan clock";
            case UNDETECTABLE -> "Unable to change any behaviour: unused, tied or redundant";
            case UNTESTABLE -> "Hidden by a hold, a mask or an unknown value";
            case UNDETECTED -> "Missed by these patterns, though it has a test";
            case UNDECIDED -> "Missed, and not decided";
        };
    }

    private void causes() {
        if (figures.causes().isEmpty()) {
            page.open("h2")
                    .text("What is untested")
                    .close()
                    .open("p")
                    .text("Nothing.")
                    .close();
            return;
        }
        table("What is untested", List.of("Class", "Cause"), List.of("Faults", "Cost in test coverage"));
        for (SignoffFigures.Cause cause : figures.causes()) {
            int count = cause.tally().faults();
            int more = count - cause.examples().size();
            page.open("tr").open("td").text(cause.kind().code()).close();
            page.open("td").open("details").open("summary").text(cause.reason()).close();
            page.open("pre")
                    .text(String.join("\n", cause.examples()) + (more > 0 ? "\nand " + number(more) + " more" : ""))
                    .close()
                    .close()
                    .close();
            BigDecimal cost = Phrases.percent(count, total.detectable());
            numbers(List.of(
                    number(count),
                    cause.kind() == PinClass.UNDETECTABLE ? "none" : cost.signum() == 0 ? "under 0.01%" : cost + "%"));
        }
        page.close();
    }

    private void curve() {
        int[] detected = figures.curve();
        int patterns = Math.max(1, detected.length - 1);
        page.open("h2").text("Test coverage after each pattern").close();
        page.open(
                "svg viewBox=% role=img aria-label=%",
                "0 0 " + (LEFT + WIDTH + 30) + " " + (TOP + HEIGHT + 24), "Test coverage after each pattern");
        for (int step = 0; step <= GRID_LINES; step++) {
            int y = TOP + HEIGHT - HEIGHT * step / GRID_LINES;
            page.empty("line x1=% x2=% y1=% y2=%", LEFT, LEFT + WIDTH, y, y);
            page.open("text x=% y=% text-anchor=end", LEFT - 8, y + 4)
                    .text(100 * step / GRID_LINES + "%")
                    .close();
        }
        int tick = 1;
        for (int round = 0; patterns / tick > 2 * GRID_LINES; round++) {
            tick = round % 3 == 1 ? tick * 5 / 2 : tick * 2;
        }
        for (int pattern = 0; pattern <= patterns; pattern += tick) {
            page.open("text x=% y=% text-anchor=middle", LEFT + (double) WIDTH * pattern / patterns, TOP + HEIGHT + 18)
                    .text(number(pattern))
                    .close();
        }
        StringJoiner points = new StringJoiner(" ");
        for (int pattern = 0; pattern < detected.length; pattern += 1 + pattern / WIDTH) {
            double share = total.detectable() == 0 ? 1 : (double) detected[pattern] / total.detectable();
            points.add(Xml.number(LEFT + (double) WIDTH * pattern / patterns) + ","
                    + Xml.number(TOP + HEIGHT * (1 - share)));
        }
        page.empty("polyline points=%", points).close().newLine();
    }

    private void modules(String name) {
        table(
                "Coverage by module",
                List.of("Instance", "Module"),
                List.of("Faults", "UD", "AU", "ND", "Test coverage"));
        for (SignoffFigures.ModuleShare module : figures.modules()) {
            PinTally tally = module.tally();
            page.open("tr")
                    .open("td style=%", "padding-left: " + (0.6 + module.depth()) + "em")
                    .text(module.depth() == 0 ? name : module.path())
                    .close();
            page.open("td").text(module.type()).close();
            numbers(List.of(
                    number(tally.faults()),
                    number(tally.count(PinClass.UNDETECTABLE)),
                    number(tally.count(PinClass.UNTESTABLE)),
                    number(tally.count(PinClass.UNDETECTED) + tally.count(PinClass.UNDECIDED)),
                    tally.testCoverage() + "%"));
        }
        page.close();
    }

    /** Leaves the table open for its rows. */
    private void table(String title, List<String> wordColumns, List<String> numberColumns) {
        page.open("h2").text(title).close().open("table").open("tr");
        wordColumns.forEach(column -> page.open("th").text(column).close());
        numberColumns.forEach(
                column -> page.open("th class=number").text(column).close());
        page.close().newLine();
    }

    /** Ends a row. */
    private void numbers(List<String> cells) {
        cells.forEach(cell -> page.open("td class=number").text(cell).close());
        page.close().newLine();
    }

    private static String number(int count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
