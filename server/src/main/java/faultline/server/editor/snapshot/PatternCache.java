package faultline.server.editor.snapshot;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The tests of a document's pattern files. A file may be larger than the netlist, and few edits change what it means. */
final class PatternCache {
    private final Map<Path, Parsed> entries = new ConcurrentHashMap<>();

    private final Map<Path, Map.Entry<List<Object>, List<String>>> unusual = new ConcurrentHashMap<>();

    private record Parsed(String stamp, List<Object> ports, List<GivenTest> tests) {}

    /** The tests that the file gave before, unless it or the netlist's ports have changed since. */
    List<GivenTest> tests(Path file, Design design, Supplier<SourceText> read) {
        String stamp = DiskFiles.stamp(file);
        List<Object> ports = portsOf(design.netlist());
        ports.add(design.bitsKey());
        Parsed known = entries.get(file);
        if (known != null && known.stamp.equals(stamp) && known.ports.equals(ports)) {
            return known.tests;
        }
        SourceText text = read.get();
        List<GivenTest> tests = GivenTest.inFile(design, text);
        // What STIL shifts into a chain depends on the gates between its cells.
        if (design.ports().flipFlopCount() == 0 || !PatternFiles.isForTester(text)) {
            entries.put(file, new Parsed(stamp, ports, tests));
        }
        return tests;
    }

    /** The same for the vectors that a design must be made ready for. */
    List<String> unusualVectors(Path file, Netlist netlist, Supplier<List<String>> find) {
        List<Object> key = List.of(DiskFiles.stamp(file), portsOf(netlist));
        return unusual.compute(
                        file,
                        (path, known) ->
                                known != null && known.getKey().equals(key) ? known : Map.entry(key, find.get()))
                .getValue();
    }

    void keepOnly(Set<Path> files) {
        unusual.keySet().retainAll(files);
        entries.keySet().retainAll(files);
    }

    /** The ports in order, and every other name that a file may call them by. */
    private static List<Object> portsOf(Netlist netlist) {
        Ports ports = netlist.ports();
        List<Object> facts = new ArrayList<>(List.of(ports.inputCount(), ports.vectorWidth()));
        for (int bit = 0; bit < ports.vectorWidth(); bit++) {
            facts.add(netlist.name(ports.vectorSignal(bit)));
        }
        netlist.outputs().forEach(output -> facts.add(output.name().text()));
        for (Annotation annotation : netlist.annotations()) {
            if (annotation instanceof Annotation.OriginalName line) {
                int meant = netlist.signal(line.original().text());
                facts.add(List.of(line.span().text(), meant == Netlist.NO_SIGNAL ? "" : netlist.name(meant)));
            }
        }
        return facts;
    }
}
