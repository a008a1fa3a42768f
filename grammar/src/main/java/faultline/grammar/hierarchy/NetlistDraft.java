package faultline.grammar.hierarchy;

import com.google.common.collect.Maps;
import faultline.grammar.netlist.Cell;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.SpecialLogic;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements of a flattened design while they are being written, and what they stand for. */
final class NetlistDraft {
    /** A LUT of one pin that passes it on. Unlike a BUF, it is never collapsed with the pin before it. */
    private static final BigInteger PASS = BigInteger.TWO;

    final NetNames names;
    final List<Problem> problems;
    final boolean hasErrors;
    final List<Statement> statements = new ArrayList<>();
    final Map<String, Instance> owners;
    final List<Hardware.FlipFlop> flipFlops = new ArrayList<>();
    final List<SpecialLogic.Latch> latches = new ArrayList<>();
    final List<SpecialLogic.Cut> cuts = new ArrayList<>();
    final List<SpecialLogic.TriStateNet> buses = new ArrayList<>();
    final List<SpecialLogic.Bidirectional> bidirectionals = new ArrayList<>();
    final List<String> hiddenLoads = new ArrayList<>();
    private final List<SpecialLogic.Unknown> unknowns = new ArrayList<>();

    NetlistDraft(NetNames names, List<Problem> found) {
        this.names = names;
        owners = Maps.newHashMapWithExpectedSize(names.count());
        problems = new ArrayList<>(found);
        hasErrors = found.stream().anyMatch(Problem::isError);
    }

    SpecialLogic special() {
        return new SpecialLogic(
                List.copyOf(unknowns),
                List.copyOf(latches),
                List.copyOf(cuts),
                List.copyOf(buses),
                List.copyOf(bidirectionals),
                List.copyOf(hiddenLoads));
    }

    /** After an error, a warning is most likely its echo. */
    void warn(Span span, String code, String message) {
        if (!hasErrors) {
            problems.add(Problem.warning(span, code, message));
        }
    }

    /** A signal without pins. */
    void source(String signal, GateType type, Span span) {
        statements.add(new Definition(Word.at(span, signal), type, List.of(), span));
    }

    void unknown(String signal, SpecialLogic.Cause cause, String owner, Span span) {
        source(signal, GateType.GND, span);
        unknowns.add(new SpecialLogic.Unknown(signal, cause, owner, span));
    }

    /** An unknown that is no net, and so has no faults. Returns its name. */
    String innerUnknown(String wanted, SpecialLogic.Cause cause, String owner, Span span) {
        String signal = names.fresh(wanted);
        gate(signal, GateType.GND, List.of(), new Cell(owner, List.of(), true), span);
        unknowns.add(new SpecialLogic.Unknown(signal, cause, owner, span));
        return signal;
    }

    /** A signal behind a pin of an instance, so that the pin is one load however many gates read it. Returns its name. */
    String behindPin(String instance, String label, String source, Span span) {
        String signal = names.fresh(instance + "/" + (label.isEmpty() ? source : label));
        statements.add(new Definition(
                Word.at(span, signal),
                GateType.LUT,
                List.of(Word.at(span, source)),
                PASS,
                new Cell(instance, List.of(label), true),
                span));
        return signal;
    }

    void gate(String signal, GateType type, List<String> sources, Cell cell, Span span) {
        statements.add(new Definition(
                Word.at(span, signal),
                type,
                sources.stream().map(source -> Word.at(span, source)).toList(),
                BigInteger.ZERO,
                cell,
                span));
    }

    /** Gives the owner all that was defined from the statement {@code first} on. */
    void own(int first, @Nullable Instance owner) {
        for (int next = first; owner != null && next < statements.size(); next++) {
            owners.put(statements.get(next).name().text(), owner);
        }
    }
}
