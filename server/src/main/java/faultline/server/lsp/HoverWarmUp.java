package faultline.server.lsp;

import faultline.grammar.netlist.Statement;
import faultline.grammar.text.SourceText;
import faultline.server.editor.hover.Hovers;
import faultline.server.editor.hover.Markup;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.util.Optional;

/** Loads the solver's classes while the editor starts, so that the first hover does not spend its time limit on that. */
final class HoverWarmUp {
    /** Its paths reconverge, so that proving its cubes shortest takes the SAT solver. */
    private static final String NETLIST = """
            INPUT(a)
            INPUT(b)
            INPUT(s)
            OUTPUT(y)
            n = NAND(s, b)
            p = NAND(a, s)
            y = XOR(p, n, a)
            #@ test t = 1X0
            """;

    private HoverWarmUp() {}

    static void run() {
        Snapshot snapshot = Snapshot.of(new SourceText("warm-up", NETLIST), Optional.empty());
        for (Statement statement : snapshot.netlist().statements()) {
            Optional<Hovers.Tip> unused =
                    Hovers.at(snapshot, statement.name().start(), Markup.plain(), Budget.unlimited());
        }
    }
}
