package faultline.server.insertion;

import com.google.common.collect.Lists;
import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.GateType;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Statement;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.UniqueNames;
import faultline.grammar.text.Word;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inserts scan into a {@code .bench} text, which has no clocks or cells: each flip-flop gets a multiplexer. */
public final class BenchScan {
    private final Netlist netlist;
    private final UniqueNames names = new UniqueNames();
    private final List<Edit> edits = new ArrayList<>();
    private final List<String> gates = new ArrayList<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Map<Insertion.Purpose, Integer> added = new EnumMap<>(Insertion.Purpose.class);

    private BenchScan(Netlist netlist) {
        this.netlist = netlist;
    }

    public static Insertion insert(Netlist netlist, ScanRequest request) {
        return new BenchScan(netlist).insert(new ScanPins(netlist, request));
    }

    private Insertion insert(ScanPins pins) {
        List<ScanPins.Pin> inputs = new ArrayList<>(List.of(pins.scanEnable));
        Map<String, Boolean> holds = new LinkedHashMap<>(Map.of(pins.scanEnable.name(), false));
        if (pins.scanEnable.isShared()) {
            inputs.add(pins.testMode());
            holds.put(pins.testMode().name(), true);
        }
        inputs.addAll(pins.scanIns);
        netlist.definedNames().forEach(names::reserve);
        List<String> newPorts = new ArrayList<>(declare(
                "INPUT",
                inputs,
                netlist.statements().stream()
                        .filter(statement -> statement instanceof Definition input && input.type() == GateType.INPUT)));
        newPorts.addAll(declare("OUTPUT", pins.scanOuts, netlist.outputs().stream()));
        pins.scanOuts.stream().filter(pin -> !pin.isNew()).forEach(pin -> freeOutput(pin.name()));

        String shift = pins.scanEnable.name();
        if (pins.scanEnable.isShared()) {
            shift = add(
                    Insertion.Purpose.PINS,
                    names.claim("scan_shift"),
                    "AND",
                    shift,
                    pins.testMode().name());
        }
        Ports ports = netlist.ports();
        List<Definition> flipFlops = IntStream.range(ports.inputCount(), ports.vectorWidth())
                .mapToObj(bit -> netlist.definition(ports.vectorSignal(bit)))
                .toList();
        List<Insertion.Chain> chains = new ArrayList<>();
        for (List<Definition> cells : Insertion.balanced(flipFlops, pins.scanIns.size())) {
            chains.add(stitch(pins.scanIns.get(chains.size()), cells, pins.scanOuts.get(chains.size()), shift));
        }
        gates.add(0, "");
        edits.add(Edit.linesAfter(
                netlist.source(),
                netlist.statements().get(netlist.statements().size() - 1).span().end(),
                gates));
        return new Insertion(edits, chains, holds, newPorts, added, 0, new Insertion.Area(0, 0), List.of(), List.of());
    }

    /** New ports follow the old ones, so that those keep their bits. */
    private List<String> declare(String keyword, List<ScanPins.Pin> pins, Stream<? extends Statement> old) {
        List<String> fresh = pins.stream()
                .filter(ScanPins.Pin::isNew)
                .map(ScanPins.Pin::name)
                .toList();
        fresh.forEach(names::reserve);
        int after = old.mapToInt(statement -> statement.span().end())
                .max()
                .orElse(netlist.statements().get(0).span().end());
        if (!fresh.isEmpty()) {
            edits.add(Edit.linesAfter(
                    netlist.source(), after, Lists.transform(fresh, name -> keyword + "(" + name + ")")));
        }
        return fresh;
    }

    /** An output is its signal's name, so the signal takes another and leaves that one to a multiplexer. */
    private void freeOutput(String output) {
        if (netlist.type(netlist.signal(output)) == GateType.INPUT) {
            throw new InputException("--scan-out: " + Phrases.quote(output) + " is an input too; name another output");
        }
        String inner = names.claim(output + "_func");
        renamed.put(output, inner);
        for (Statement statement : netlist.statementsWith(output)) {
            if (statement instanceof Definition gate) {
                Stream.concat(
                                Stream.of(gate.name()),
                                gate.pins().stream().skip(gate.type().isFlipFlop() ? 1 : 0))
                        .filter(word -> word.text().equals(output))
                        .forEach(word -> edits.add(new Edit(word.span(), inner)));
            }
        }
    }

    private Insertion.Chain stitch(ScanPins.Pin scanIn, List<Definition> cells, ScanPins.Pin scanOut, String shift) {
        String previous = scanIn.name();
        for (Definition cell : cells) {
            Word data = cell.pins().get(0);
            edits.add(new Edit(
                    data.span(),
                    multiplex(
                            Insertion.Purpose.SCAN_DATA,
                            names.claim(cell.name().text() + "_scan"),
                            shift,
                            previous,
                            now(data))));
            previous = now(cell.name());
        }
        String own = renamed.get(scanOut.name());
        if (own == null) {
            add(Insertion.Purpose.PINS, scanOut.name(), "BUFF", previous);
        } else {
            multiplex(Insertion.Purpose.PINS, scanOut.name(), shift, previous, own);
        }
        return new Insertion.Chain(
                scanIn.name(), cells.stream().map(cell -> cell.name().text()).toList(), scanOut.name());
    }

    private String now(Word signal) {
        return renamed.getOrDefault(signal.text(), signal.text());
    }

    private String multiplex(Insertion.Purpose purpose, String output, String select, String high, String low) {
        return netlist.isMuxLowFirst()
                ? add(purpose, output, "MUX", select, low, high)
                : add(purpose, output, "MUX", select, high, low);
    }

    private String add(Insertion.Purpose purpose, String output, String type, String... operands) {
        added.merge(purpose, 1, Integer::sum);
        gates.add(output + " = " + type + "(" + String.join(", ", operands) + ")");
        return output;
    }
}
