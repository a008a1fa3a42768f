package faultline.server.cli;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Fault;
import java.util.List;

/** Finds the signals and faults that arguments name. */
final class Arguments {
    private Arguments() {}

    /** The signal that an argument names, bare or in the language's quotes. */
    static int signal(Design design, String argument) {
        Netlist netlist = design.netlist();
        boolean quoted = netlist.signal(argument) == Netlist.NO_SIGNAL && argument.matches("\".*\"");
        return netlist.faultNames()
                .signal(Word.at(Design.argumentSpan(argument), quoted ? Quoting.unquote(argument) : argument));
    }

    /** A fault that an argument spells. */
    static Fault fault(Design design, String argument) {
        if (argument.endsWith("-")) {
            throw new InputException(
                    Phrases.quote(argument) + " ends in '-', so the shell has probably taken the '>' of '->'"
                            + " for a redirection: put the fault in quotes, as in '11->19/1'");
        }
        return design.fault(argument);
    }

    static List<Fault> faults(Design design, List<String> arguments) {
        return arguments.stream().map(argument -> fault(design, argument)).toList();
    }
}
