package faultline.grammar.testbench;

import java.io.IOException;
import java.util.List;

/** The part of a testbench that applies patterns. It sets {@code pattern}, and calls {@code compare} for each strobe. */
interface TestbenchBody {
    int inputCount();

    /** The declarations and tasks. */
    String tasks();

    /** The arguments with which {@code $fdisplay} prints a fail log's line, for each {@code place} that is compared. */
    List<String> logLines();

    /** Writes the statements that call the tasks. */
    void play(Appendable out) throws IOException;
}
