package faultline.server.editor.views;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import faultline.server.editor.symbols.OwnLines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A netlist's claims, named as a test explorer lists them. */
public final class ClaimList {
    private static final int LONGEST_TEXT = 100;

    private ClaimList() {}

    /** The id stays the same while other lines change, so that the claim keeps its place and its last result. */
    public record Item(String id, String label, String detail, Span range) {}

    public static List<Item> of(Netlist netlist) {
        Map<String, Integer> seen = new HashMap<>();
        List<Item> items = new ArrayList<>();
        for (Annotation line : OwnLines.annotations(netlist)) {
            if (line instanceof Annotation.Test test) {
                items.add(item(test.name().text(), after(test, test.name()), line, seen));
            } else if (line instanceof Annotation.Diagnosis diagnosis) {
                items.add(item("diagnosis " + diagnosis.part().text(), after(diagnosis, diagnosis.part()), line, seen));
            } else if (line instanceof Annotation.Claim) {
                items.add(item(oneLine(line.span().text().substring("#@".length())), "", line, seen));
            }
        }
        return items;
    }

    /** What a line says after {@code NAME =}. */
    static String after(Annotation line, Word name) {
        String rest = name.source().text().substring(name.end(), line.span().end());
        return oneLine(rest.substring(rest.indexOf('=') + 1));
    }

    private static Item item(String label, String detail, Annotation line, Map<String, Integer> seen) {
        return new Item(seen.merge(label, 1, Integer::sum) + ":" + label, label, detail, line.span());
    }

    private static String oneLine(String text) {
        return Phrases.cut(text.replaceAll("[\\s\\p{Cntrl}]+", " ").strip(), LONGEST_TEXT);
    }
}
