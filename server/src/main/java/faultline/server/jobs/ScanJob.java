package faultline.server.jobs;

import com.google.common.collect.Streams;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.verilog.VerilogReader;
import faultline.grammar.verilog.VerilogWriter;
import faultline.server.edits.Edit;
import faultline.server.insertion.BenchScan;
import faultline.server.insertion.Insertion;
import faultline.server.insertion.ScanRequest;
import faultline.server.insertion.VerilogScan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Inserts scan into the text of a Verilog or {@code .bench} netlist, with the {@code #@} lines that say how to test it. The
 * new text is read back, so that those lines have the names that a later run will find.
 */
public record ScanJob(Netlist netlist, ScanRequest request) {

    /** The edits are to the netlist's source, and give the text. */
    public record Result(List<Edit> edits, String text, Insertion insertion, List<String> warnings) {}

    /** For a result that keeps the netlist's place, and so its files of annotations. */
    public Result run() {
        return run(line -> true);
    }

    /** The lines of other files go into the new text, except those that will be {@code beside} it too. */
    public Result run(Predicate<String> beside) {
        SourceText source = netlist.source();
        NetlistFormat format = NetlistFormat.of(source);
        refuseWhatCannotBeScanned(format);
        Insertion insertion = format == NetlistFormat.BENCH
                ? BenchScan.insert(netlist, request)
                : VerilogScan.insert(netlist, request);
        List<Edit> edits = new ArrayList<>(insertion.edits());
        List<String> others = inOtherFiles()
                .filter(line -> !isAboutVectors(line) && !(line instanceof Annotation.Setup))
                .map(line -> line.span().text())
                .toList();
        Netlist scanned = readBack(edits).withAnnotations(new SourceText("annotations", String.join("\n", others)));
        List<Edit> retired = retiredLines();
        edits.addAll(retired);
        edits.add(Edit.linesAfter(
                source,
                source.text().length(),
                Stream.concat(
                                Stream.of(""),
                                Streams.concat(
                                                others.stream().filter(beside.negate()),
                                                holdLines(insertion, scanned).stream(),
                                                chainLines(insertion, scanned).stream())
                                        .map(line ->
                                                format == NetlistFormat.BENCH ? line : VerilogWriter.comment(line)))
                        .toList()));
        return new Result(edits, Edit.apply(source, edits), insertion, warnings(retired.size()));
    }

    /** The {@code liberty} and {@code top} lines, which count only in a file beside the new netlist, as that would spell them. */
    public List<String> setupLines(Path target) {
        return inOtherFiles()
                .filter(line -> line instanceof Annotation.Liberty || line instanceof Annotation.Top)
                .map(line -> line instanceof Annotation.Liberty liberty
                        ? "#@ liberty "
                                + Quoting.quote(FileNames.moved(
                                        liberty.file().text(),
                                        Path.of(line.span().source().name()),
                                        target))
                        : line.span().text())
                .toList();
    }

    private Stream<Annotation> inOtherFiles() {
        return netlist.annotations().stream().filter(line -> line.span().source() != netlist.source());
    }

    private List<String> warnings(int retired) {
        List<String> warnings = new ArrayList<>();
        if (retired > 0) {
            warnings.add("made plain comments of " + Phrases.count(retired, "annotation")
                    + " about vectors, which have other bits now");
        }
        List<Annotation> behind = inOtherFiles().filter(ScanJob::isAboutVectors).toList();
        if (!behind.isEmpty()) {
            warnings.add("left " + Phrases.count(behind.size(), "annotation") + " about vectors in "
                    + behind.get(0).span().source().name() + ", though vectors have other bits now");
        }
        return warnings;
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
                .filter(line -> line.span().source() == source && isAboutVectors(line))
                .map(line ->
                        source.text().indexOf("#@", source.lineStart(line.span().line())))
                .map(at -> new Edit(source.span(at + 1, at + 2), " before scan:"))
                .toList();
    }

    private static boolean isAboutVectors(Annotation line) {
        return line instanceof Annotation.Test
                || line instanceof Annotation.PortOrder
                || line instanceof Annotation.Patterns
                || line instanceof Annotation.Observation
                || line instanceof Annotation.Diagnosis
                || line instanceof Annotation.RequireCoverage
                || line instanceof Annotation.RequireSequence
                || line instanceof Annotation.RequireDetections;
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
                .map(hold -> "#@ constrain " + Quoting.name(hold.getKey()) + " = " + (hold.getValue() ? 1 : 0))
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
                .map(chain -> "#@ chain chain" + (insertion.chains().indexOf(chain) + 1) + " = "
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
