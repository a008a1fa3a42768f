package faultline.server.insertion;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.edits.Edit;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Scan logic that is ready to be put into a text.
 *
 * @param holds the inputs that a tester must hold, with their levels between shifts
 * @param added how many cells were added for each purpose
 * @param replaced the flip-flops that became the library's scan cells
 * @param area of the design's library cells, before and after
 */
public record Insertion(
        List<Edit> edits,
        List<Chain> chains,
        Map<String, Boolean> holds,
        List<String> newPorts,
        Map<Purpose, Integer> added,
        int replaced,
        Area area,
        List<LeftOut> unscanned,
        List<LeftOut> untreated) {

    /** The cells go from scan-in to scan-out, by the names that the flip-flops had before. */
    public record Chain(String scanIn, List<String> cells, String scanOut) {}

    public record Area(double before, double after) {}

    public record LeftOut(String name, String reason) {}

    public enum Purpose {
        SCAN_DATA("to shift flip-flops that have no scan cell"),
        LOCK_UP("as lock-up latches between clocks"),
        CLOCK("to bypass clocks that come from logic"),
        RESET("to bypass resets that come from logic, or are data too"),
        CLOCK_GATE("to open clock gates while shifting"),
        LATCH("to make latches transparent"),
        BUS("to keep one driver on each bus while shifting"),
        PINS("at the scan pins");

        private final String phrase;

        Purpose(String phrase) {
            this.phrase = phrase;
        }

        public String phrase() {
            return phrase;
        }
    }

    /** Cuts a sequence of cells into chains whose lengths differ by one at most. */
    static <T> List<List<T>> balanced(List<T> cells, int chains) {
        if (chains > cells.size()) {
            throw new InputException(Phrases.count(chains, "chain") + " need as many flip-flops, but "
                    + Phrases.count(cells.size(), "flip-flop") + " can be scanned");
        }
        IntUnaryOperator start = chain -> (int) ((long) chain * cells.size() / chains);
        return IntStream.range(0, chains)
                .mapToObj(chain -> cells.subList(start.applyAsInt(chain), start.applyAsInt(chain + 1)))
                .toList();
    }
}
