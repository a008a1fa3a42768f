package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.server.analysis.editor.Snapshot;
import faultline.server.analysis.editor.hover.Hovers;
import faultline.server.analysis.editor.hover.Markup;
import faultline.solver.work.Budget;
import java.util.Optional;

/** Loads the solver's classes while the editor starts, so that the first hover does not spend its time limit on that. */
final class WarmUp {
    private static final String NETLIST =
            "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(a)\ny = OR(a, n, b)\n#@ test t = 1X -> 1 detects y/0\n";

    private WarmUp() {}

    static void run() {
        Snapshot snapshot = Snapshot.of(new SourceText("warm-up", NETLIST), Optional.empty());
        Optional<Hovers.Tip> unused = Hovers.at(snapshot, NETLIST.indexOf("y ="), Markup.plain(), Budget.unlimited());
    }
}
