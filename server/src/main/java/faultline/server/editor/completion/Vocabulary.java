package faultline.server.editor.completion;

import faultline.grammar.netlist.GateType;
import java.util.List;

/** What each gate type and annotation word means, in a line. */
public final class Vocabulary {
    private Vocabulary() {}

    public static String meaning(GateType type, boolean muxLowFirst) {
        return switch (type) {
            case AND -> "1 when every pin is 1.";
            case NAND -> "0 when every pin is 1.";
            case OR -> "1 when any pin is 1.";
            case NOR -> "0 when any pin is 1.";
            case XOR -> "1 when an odd number of pins are 1.";
            case XNOR -> "1 when an even number of pins are 1.";
            case NOT -> "The opposite of its pin.";
            case BUF -> "The value of its pin.";
            case MUX -> "The second pin when the select is " + (muxLowFirst ? 0 : 1) + ", else the third.";
            case LUT -> "Bit r of the hex table, where the first pin is the lowest bit of r.";
            case VDD -> "Always 1.";
            case GND -> "Always 0.";
            case DFF -> "A scanned flip-flop: a vector sets it, and the response shows what it captures.";
            case DFFRSE -> "A scanned flip-flop that captures its first pin. The other pins are ignored.";
            case INPUT -> "One bit of the vector.";
            case BROKEN -> "A line that cannot be read.";
        };
    }

    /** The names of the pins. The last repeats if it is {@code ...}. */
    public static List<String> pins(GateType type, boolean muxLowFirst) {
        return switch (type) {
            case AND, NAND, OR, NOR, XOR, XNOR, LUT, BROKEN -> List.of("a", "b", "...");
            case NOT, BUF -> List.of("a");
            case MUX -> muxLowFirst ? List.of("select", "when0", "when1") : List.of("select", "when1", "when0");
            case DFF -> List.of("d");
            case DFFRSE -> List.of("d", "...");
            case INPUT -> List.of("name");
            case VDD, GND -> List.of();
        };
    }

    public static String meaning(String annotationWord) {
        return switch (annotationWord) {
            case "fault" -> "Gives a single or multiple fault a name.";
            case "test" -> "A vector, and what it is claimed to answer, detect and tell apart.";
            case "redundant" -> "Claims that no vector at all detects these faults.";
            case "untestable" -> "Claims that no allowed vector detects these faults.";
            case "equivalent" -> "Claims that no allowed vector tells these faults apart.";
            case "ports" -> "Records the ports that the bits of the tests were written for.";
            case "patterns" -> "Counts the vectors of a pattern file among the tests.";
            case "require" -> "Claims a coverage, or a number of detections, for the tests.";
            case "constrain" -> "Allows only the vectors that give a signal this value.";
            case "mask" -> "Hides outputs from the tester.";
            case "unknown" -> "Names signals that the tester can neither set nor predict.";
            case "model" -> "Chooses the faults that coverage counts.";
            case "launch" -> "Says whether a two-cycle test starts with a capture or with a shift.";
            case "pins" -> "In a two-cycle test, keeps the inputs steady and ignores the outputs.";
            case "observe" -> "Records what a part answered.";
            case "diagnosis" -> "Claims the smallest explanations of a part.";
            case "chain" -> "Orders the flip-flops of a scan chain.";
            case "liberty" -> "Names a library of the netlist's cells.";
            case "top" -> "Names the top module.";
            case "netlist" -> "Tells the editor which netlist these annotations are about.";
            case "name" -> "Keeps the original spelling of a renamed signal.";
            default -> "Swaps the data pins of every MUX.";
        };
    }
}
