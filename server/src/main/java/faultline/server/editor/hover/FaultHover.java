package faultline.server.editor.hover;

import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.Design;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/** A fault: its class, its status and its test. */
final class FaultHover {
    private FaultHover() {}

    static String of(HoverText page, Fault fault, Budget budget) {
        String heading = heading(page, fault);
        page.draft(heading);
        FaultTable table = new FaultTable(page, List.of(fault), budget);
        page.draft(heading, table.text());
        String sameClass = sameClass(page, fault);
        table.refine(budget.leaving(HoverText.SHARE_FOR_THE_REST));
        return Markup.paragraphs(Stream.of(heading, table.text(), WaveformHover.of(page, List.of(fault)), sameClass));
    }

    private static String heading(HoverText page, Fault fault) {
        Design design = page.design();
        String name = page.markup().bold(design.name(fault));
        if (!fault.isSingle()) {
            return name + " · " + fault.size() + " faults at once";
        }
        if (design.site(fault) instanceof StuckSite line) {
            return name + " · " + (line.site().isStem() ? "the signal" : "only this branch")
                    + (line.isSlow()
                            ? (line.value() ? " slow to fall" : " slow to rise")
                            : " stuck at " + (line.value() ? 1 : 0));
        }
        return name + " · two signals shorted, and their loads see "
                + switch (((Bridge) design.site(fault)).kind()) {
                    case WAND -> "their AND";
                    case WOR -> "their OR";
                    case DOM -> "the first";
                };
    }

    private static String sameClass(HoverText page, Fault fault) {
        if (!fault.isSingle()) {
            return "";
        }
        List<Fault> members = page.sameClass(fault);
        return members.size() == 1
                ? "It is alone in its " + page.markup().bold("class")
                : "Its " + page.markup().bold("class") + " holds the equivalent " + page.faults(members);
    }
}
