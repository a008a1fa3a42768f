package faultline.server.jobs;

import com.google.common.collect.Streams;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.verilog.VerilogReader;
import faultline.server.design.scan.ScanTracer;
import faultline.server.edits.Edit;
import faultline.server.insertion.BenchScan;
import faultline.server.insertion.Insertion;
import faultline.server.insertion.ScanRequest;
import faultline.server.insertion.VerilogScan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Inserts scan into the text of a Verilog or {@code .bench} netlist, with the {@code #@} lines that say how to test it. The
 * new text is read back, so that those lines have the names that a later run will find.
 */
public record ScanJob(Netlist netlist, ScanRequest request) {

    /** Icarus Verilog stops reading at a comment of 16 KB. */
    private static final int LONGEST_COMMENT = 16_000;

    /** The edits are to the netlist's source, and give the text. */
    public record Result(List<Edit> edits, String text, Insertion insertion, List<String> warnings) {}

    public Result run() {
        SourceText source = netlist.source();
        NetlistFormat format = NetlistFormat.of(source);
        refuseWhatCannotBeScanned(format);
        Insertion insertion = format == NetlistFormat.BENCH
                ? BenchScan.insert(netlist, request)
                : VerilogScan.insert(netlist, request);
        List<Edit> edits = new ArrayList<>(insertion.edits());
        Netlist scanned = readBack(edits);
        List<String> warnings = new ArrayList<>();
        List<Edit> retired = retiredLines();
        if (!retired.isEmpty()) {
            warnings.add("made plain comments of " + Phrases.count(retired.size(), "annotation")
                    + " about vectors, which have other bits now");
        }
        edits.addAll(retired);
        List<String> holds = holdLines(insertion, scanned);
        List<String> chains = chainLines(insertion, scanned);
        if (format == NetlistFormat.VERILOG && chains.stream().anyMatch(line -> line.length() > LONGEST_COMMENT)) {
            if (isTraced(scanned, holds, chains.size())) {
                chains = List.of();
            } else {
                warnings.add(
                        "a '#@ chain' comment is longer than Icarus Verilog can read; ask for more chains, or move it to a .faultline file");
            }
        }
        String mark = format == NetlistFormat.BENCH ? "#@ " : "// #@ ";
        edits.add(Edit.linesAfter(
                source,
                source.text().length(),
                Stream.concat(
                                Stream.of(""),
                                Stream.concat(holds.stream(), chains.stream()).map(line -> mark + line))
                        .toList()));
        return new Result(edits, Edit.apply(source, edits), insertion, warnings);
    }

    private void refuseWhatCannotBeScanned(NetlistFormat format) {
        List<Annotation.Chain> chains = netlist.soundAnnotations(Annotation.Chain.class);
        int flipFlops = netlist.ports().flipFlopCount();
        String file = netlist.source().name();
        if (format != NetlistFormat.BENCH && format != NetlistFormat.VERILOG) {
            throw new InputException(
                    file + ": scan is inserted into Verilog or .bench; 'faultline convert' writes either");
        } else if (flipFlops == 0) {
            throw new InputException(
                    file + ": there is no flip-flop, so the design needs no scan; 'faultline atpg' tests it as it is");
        }
        // A few scan cells that a design uses as multiplexers can look like a chain.
        if (2 * chains.stream().mapToInt(chain -> chain.cells().size()).sum() > flipFlops
                || chains.stream().anyMatch(chain -> chain.span().text().matches("(?is)\\W*chain\\s.*"))) {
            throw new InputException(
                    chains.get(0).span(),
                    "scan",
                    "the design has a scan chain already; start from the netlist without scan");
        }
    }

    private Netlist readBack(List<Edit> edits) {
        SourceText text = new SourceText(netlist.source().name(), Edit.apply(netlist.source(), edits));
        Netlist scanned = netlist.hardware()
                .map(hardware -> VerilogReader.read(text, hardware.written().library(), hardware.top()))
                .orElseGet(() -> BenchReader.read(text));
        if (!scanned.hasCircuit()) {
            throw new InputException(text.name() + ": scan cannot be wired into this text; with it, "
                    + scanned.problems().stream()
                            .filter(Problem::isError)
                            .findFirst()
                            .orElseThrow()
                            .message());
        }
        return scanned;
    }

    /** Drops the {@code @} of each line that holds or names vectors. */
    private List<Edit> retiredLines() {
        SourceText source = netlist.source();
        return netlist.annotations().stream()
                .filter(line -> line.span().source() == source
                        && (line instanceof Annotation.Test
                                || line instanceof Annotation.Patterns
                                || line instanceof Annotation.Observation
                                || line instanceof Annotation.Diagnosis
                                || line instanceof Annotation.RequireCoverage
                                || line instanceof Annotation.RequireSequence
                                || line instanceof Annotation.RequireDetections))
                .map(line ->
                        source.text().indexOf("#@", source.lineStart(line.span().line())))
                .map(at -> new Edit(source.span(at + 1, at + 2), " before scan:"))
                .toList();
    }

    /** Whether the chains are found without their lines, as those of a library's scan cells are. */
    private static boolean isTraced(Netlist scanned, List<String> holds, int chains) {
        SourceText lines = new SourceText(
                "holds", holds.stream().map(line -> "#@ " + line + "\n").collect(Collectors.joining()));
        List<Annotation.Chain> traced =
                ScanTracer.complete(scanned.withAnnotations(lines)).soundAnnotations(Annotation.Chain.class);
        return traced.size() == chains
                && traced.stream().mapToInt(chain -> chain.cells().size()).sum()
                        == scanned.ports().flipFlopCount();
    }

    private List<String> holdLines(Insertion insertion, Netlist scanned) {
        Map<String, Boolean> holds = new LinkedHashMap<>(insertion.holds());
        for (Annotation.Constrain line : scanned.soundAnnotations(Annotation.Constrain.class)) {
            String name = line.signal().text();
            if (Objects.equals(holds.remove(name), !line.value())
                    || insertion.chains().stream()
                            .anyMatch(chain -> chain.scanIn().equals(name))) {
                throw new InputException(netlist.source().name() + ": the test needs " + Phrases.quote(name)
                        + " for itself; remove the '#@ constrain' line on it");
            }
        }
        return holds.entrySet().stream()
                .map(hold -> "constrain " + Quoting.name(hold.getKey()) + " = " + (hold.getValue() ? 1 : 0))
                .toList();
    }

    private List<String> chainLines(Insertion insertion, Netlist scanned) {
        // A flip-flop keeps its place among the others, but may have another name now.
        Ports before = netlist.ports();
        IntUnaryOperator moved = signal -> scanned.ports()
                .vectorSignal(before.vectorBit(signal)
                        - before.inputCount()
                        + scanned.ports().inputCount());
        return insertion.chains().stream()
                .map(chain -> "chain chain" + (insertion.chains().indexOf(chain) + 1) + " = "
                        + Streams.concat(
                                        Stream.of(chain.scanIn()),
                                        chain.cells().stream()
                                                .map(cell -> scanned.name(moved.applyAsInt(netlist.signal(cell)))),
                                        Stream.of(chain.scanOut()))
                                .map(Quoting::name)
                                .collect(Collectors.joining(", ")))
                .toList();
    }
}
