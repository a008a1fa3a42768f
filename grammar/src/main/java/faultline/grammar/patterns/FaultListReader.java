package faultline.grammar.patterns;

import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Terms;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@code .flt} file. What does not fit the netlist is an {@link InputException}. */
public final class FaultListReader {
    private FaultListReader() {}

    /** The faults in file order, each as the single faults that are present at once. */
    public static List<List<StuckSite>> read(SourceText source, Netlist netlist) {
        List<List<StuckSite>> faults = new ArrayList<>();
        String text = source.text();
        for (int line = 0; line < source.lineCount(); line++) {
            int end = source.lineEnd(line);
            int start = Characters.skipBlanks(text, source.lineStart(line), end);
            if (start < end && text.charAt(start) != '#' && text.charAt(start) != '*') {
                for (FaultSyntax fault : Terms.faultListLine(source.span(start, end))) {
                    faults.add(netlist.faultNames().resolve(fault));
                }
            }
        }
        return faults;
    }
}
