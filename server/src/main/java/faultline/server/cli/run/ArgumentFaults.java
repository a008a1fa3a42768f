package faultline.server.cli.run;

import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Word;
import faultline.server.design.Design;
import faultline.solver.fault.Fault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the signals and faults that arguments name. */
public final class ArgumentFaults {
    private ArgumentFaults() {}

    /** The signal that an argument names, bare or in the language's quotes. */
    public static int signal(Design design, String argument) {
        Netlist netlist = design.netlist();
        boolean quoted = netlist.signal(argument) == Netlist.NO_SIGNAL && argument.matches("\".*\"");
        return netlist.faultNames()
                .signal(Word.at(Design.argumentSpan(argument), quoted ? Quoting.unquote(argument) : argument));
    }

    /** A fault that an argument spells. */
    public static Fault fault(Design design, String argument) {
        if (argument.endsWith("-")) {
            throw new InputException(
                    Phrases.quote(argument) + " ends in '-', so the shell has probably taken the '>' of '->'"
                            + " for a redirection: put the fault in quotes, as in '11->19/1'");
        }
        return design.fault(argument);
    }

    public static List<Fault> faults(Design design, List<String> arguments) {
        return arguments.stream().map(argument -> fault(design, argument)).toList();
    }

    /** The faults of a repeated flag, present together. */
    public static Fault allAtOnce(Design design, List<String> faults) {
        Map<Integer, Fault> byLine = new HashMap<>();
        for (String argument : faults) {
            for (Fault single : fault(design, argument).singles()) {
                Fault earlier = byLine.put(single.line(), single);
                if (earlier != null && !earlier.equals(single)) {
                    throw new InputException(
                            "a part cannot have both " + design.name(earlier) + " and " + design.name(single));
                }
            }
        }
        return Fault.allOf(byLine.values());
    }
}
