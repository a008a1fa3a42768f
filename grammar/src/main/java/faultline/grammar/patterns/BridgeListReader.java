package faultline.grammar.patterns;

import faultline.grammar.annotation.BridgeKind;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the pairs of signals that may be shorted: two names a line, or the coupled nets of a SPEF file. */
public final class BridgeListReader {
    /** Of a SPEF file's pairs, only so many for each signal of the netlist are taken, the most strongly coupled first. */
    private static final int PAIRS_A_SIGNAL = 4;

    private BridgeListReader() {}

    /** The bridges of each pair, and a warning for each kind of pair that is left out. */
    public record Result(List<Bridge> bridges, List<Problem> warnings) {}

    record Pair(Word a, Word b, Span span) {}

    /** What does not fit the netlist is an {@link InputException}. */
    public static Result read(SourceText source, Netlist netlist) {
        boolean isSpef = SpefCouplings.recognises(source);
        List<Pair> pairs = isSpef ? SpefCouplings.strongestFirst(source) : listed(source, netlist);
        Set<Bridge> bridges = new LinkedHashSet<>();
        Map<String, List<Span>> skipped = new LinkedHashMap<>();
        int taken = 0;
        for (Pair pair : pairs) {
            int a = netlist.signal(pair.a.text());
            int b = netlist.signal(pair.b.text());
            String reason = a == Netlist.NO_SIGNAL || b == Netlist.NO_SIGNAL
                    ? "with a net that the netlist's logic does not have"
                    : a == b
                            ? "on one signal"
                            : netlist.hasNoFaults(a) || netlist.hasNoFaults(b)
                                    ? "with a clock or a supply"
                                    : isSpef && taken >= PAIRS_A_SIGNAL * netlist.signalCount()
                                            ? "that are coupled more weakly than the first " + taken
                                            : netlist.faultNames().closesLoop(Bridge.of(BridgeKind.WAND, a, b))
                                                    ? "that would close a loop"
                                                    : "";
            if (reason.isEmpty()) {
                taken += bridges.addAll(Bridge.between(a, b)) ? 1 : 0;
            } else {
                skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(pair.span);
            }
        }
        List<Problem> warnings = new ArrayList<>();
        skipped.forEach((reason, places) -> warnings.add(Problem.warning(
                places.get(0), "skipped-bridge", "left out " + Phrases.count(places.size(), "pair") + " " + reason)));
        if (bridges.isEmpty()) {
            throw new InputException(source.name() + ": this file gives no bridge"
                    + (warnings.isEmpty()
                            ? ""
                            : ": it " + warnings.get(0).message().replaceFirst("left out", "has only")));
        }
        return new Result(List.copyOf(bridges), warnings);
    }

    private static List<Pair> listed(SourceText source, Netlist netlist) {
        Rows.refuseErrorCells(source);
        List<Pair> pairs = new ArrayList<>();
        boolean mayBeHeader = true;
        for (int number = 0; number < source.lineCount(); number++) {
            Span line = source.lineSpan(number);
            List<Word> cells = Rows.cells(line, Rows.SEPARATORS);
            List<Word> names = (cells.size() > 1 ? cells : Rows.words(line))
                    .stream()
                            .takeWhile(word -> !word.text().matches("(#|\\*|//|sep=).*"))
                            .toList();
            if (cells.isEmpty() || names.isEmpty()) {
                continue;
            }
            boolean isHeader =
                    mayBeHeader && names.stream().allMatch(name -> netlist.signal(name.text()) == Netlist.NO_SIGNAL);
            mayBeHeader = isHeader;
            if (!isHeader && names.size() != 2) {
                throw SyntaxError.at(line, "expected the names of two signals on a line");
            } else if (!isHeader) {
                names.forEach(netlist.faultNames()::signal);
                pairs.add(new Pair(names.get(0), names.get(1), line));
            }
        }
        return pairs;
    }
}
