package faultline.grammar.export;

import com.google.common.collect.Streams;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.UniqueNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A netlist on its way into a format. Signals keep their original names wherever the format can spell them. */
public final class Export {
    private final Netlist netlist;
    private final UnaryOperator<String> spellable;
    private final UnaryOperator<String> relocate;
    private final UniqueNames unique = new UniqueNames();
    private final String[] names;
    private final List<Integer> renamed = new ArrayList<>();
    private final BitSet latches = new BitSet();
    private final BitSet leftOut = new BitSet();
    private final Map<Integer, Hardware.Level> clocks = new HashMap<>();

    /**
     * Names the signals.
     *
     * @param spellable gives the nearest name that the format can spell
     * @param relocate gives the path, from the new file, of a file that an annotation names
     */
    public Export(Netlist netlist, UnaryOperator<String> spellable, UnaryOperator<String> relocate) {
        this.netlist = netlist;
        this.spellable = spellable;
        this.relocate = relocate;
        names = new String[netlist.signalCount()];
        for (int signal = 0; signal < names.length; signal++) {
            names[signal] = netlist.originalName(signal);
            if (!spellable.apply(names[signal]).equals(names[signal]) || !unique.reserve(names[signal])) {
                renamed.add(signal);
            }
        }
        renamed.forEach(signal -> names[signal] = fresh(netlist.name(signal)));
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            Hardware.Level clock = flipFlop.clock();
            if (clock != null && netlist.signal(clock.signal()) != Netlist.NO_SIGNAL) {
                clocks.put(netlist.signal(flipFlop.signal()), clock);
            }
        }
    }

    /** For a format that has latches. In any other, a latch is a multiplexer whose held value is unknown. */
    public Export withLatches() {
        for (SpecialLogic.Latch latch : netlist.special().latches()) {
            latches.set(netlist.signal(latch.signal()));
            leftOut.set(netlist.signal(latch.held()));
        }
        return this;
    }

    /** Its pin 0 is the enable, and its pin 1 the data. */
    public boolean isLatch(int signal) {
        return latches.get(signal);
    }

    public boolean isLeftOut(int signal) {
        return leftOut.get(signal);
    }

    public Netlist netlist() {
        return netlist;
    }

    /** The name of the top module, or else of the file. */
    public String designName() {
        String name =
                netlist.moduleName().orElse(FileNames.stem(netlist.source().name()));
        return spellable.apply(name.replaceAll("\\p{Cntrl}", "_"));
    }

    public String name(int signal) {
        return names[signal];
    }

    /** A name that no signal has. */
    public String fresh(String wanted) {
        return unique.claim(spellable.apply(wanted));
    }

    /** Takes a name for something else than a signal, and says whether it was free. */
    public boolean reserve(String name) {
        return unique.reserve(name);
    }

    /** The signals that could not keep their names. */
    public List<Integer> renamed() {
        return renamed;
    }

    public List<Integer> inputs() {
        return signals(type -> type == GateType.INPUT);
    }

    public List<Integer> flipFlops() {
        return signals(GateType::isFlipFlop);
    }

    /** The gates, the latches and the constants. */
    public List<Integer> gates() {
        return signals(type -> !type.isSetByVector());
    }

    /** The clock that the source gives a flip-flop. */
    public Optional<Hardware.Level> clock(int flipFlop) {
        return Optional.ofNullable(clocks.get(flipFlop));
    }

    /** The {@code #@} lines of the new file. */
    public List<String> annotations() {
        Stream<String> originals = renamed.stream()
                .filter(signal -> !isLeftOut(signal))
                .map(signal ->
                        "#@ name " + Quoting.name(names[signal]) + " = " + Quoting.quote(netlist.originalName(signal)));
        Stream<String> noContention = netlist.special().buses().stream()
                .map(bus -> "#@ constrain " + Quoting.name(netlist.originalName(netlist.signal(bus.contention())))
                        + " = 0");
        return Streams.concat(originals, new AnnotationExport(netlist, relocate).lines(leftOut).stream(), noContention)
                .toList();
    }

    /** The words between separators, with {@code lineBreak} before each that would make its line too long. */
    public static String wrapped(List<String> words, String separator, String lineBreak) {
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (String word : words) {
            if (text.length() - lineStart + word.length() > 100 && !text.isEmpty()) {
                text.append(separator.stripTrailing()).append(lineBreak);
                lineStart = text.length();
            } else if (!text.isEmpty()) {
                text.append(separator);
            }
            text.append(word);
        }
        return text.toString();
    }

    private List<Integer> signals(Predicate<GateType> wanted) {
        return IntStream.range(0, names.length)
                .filter(signal -> !isLeftOut(signal)
                        && wanted.test(netlist.definition(signal).type()))
                .boxed()
                .toList();
    }
}
