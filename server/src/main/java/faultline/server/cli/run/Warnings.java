package faultline.server.cli.run;

import com.google.common.collect.Multimaps;
import faultline.grammar.text.Problem;
import faultline.server.design.scan.ScanRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Orders and groups warnings, so that many harmless ones never hide one that matters. */
public final class Warnings {
    /** From those that can make a good chip fail its test. Any other code stands at the empty one. */
    private static final List<String> BY_SERIOUSNESS = List.of(
            ScanRules.BLOCKS_TESTER,
            "scan",
            "unknown-source",
            "supply",
            "mux-order",
            "wrong-width",
            "black-box",
            "cut-loop",
            "driven-twice",
            "tied-off",
            "ignored-pin",
            "",
            "undefined-signal",
            "repeated-output",
            "dead-logic",
            "unused-input");

    private Warnings() {}

    /** Errors come before all warnings. Problems of one rank keep their order. */
    public static List<Problem> mostSeriousFirst(List<Problem> problems) {
        return problems.stream().sorted(Comparator.comparingInt(Warnings::rank)).toList();
    }

    /** A line for each kind of warning. */
    static List<String> digest(List<Problem> warnings) {
        List<String> lines = new ArrayList<>();
        for (List<Problem> alike : Multimaps.asMap(Multimaps.index(mostSeriousFirst(warnings), Warnings::kind))
                .values()) {
            lines.add(alike.get(0) + (alike.size() == 1 ? "" : " (and " + (alike.size() - 1) + " more like it)"));
        }
        if (lines.size() < warnings.size()) {
            lines.add("'faultline check' lists all " + warnings.size() + " warnings");
        }
        return lines;
    }

    private static int rank(Problem problem) {
        return problem.isError()
                ? -1
                : BY_SERIOUSNESS.indexOf(BY_SERIOUSNESS.contains(problem.code()) ? problem.code() : "");
    }

    /** One code covers several rules of scan, which the words around the names tell apart. */
    private static String kind(Problem warning) {
        return warning.code().equals("scan") ? warning.message().replaceAll("'[^']*'", "") : warning.code();
    }
}
