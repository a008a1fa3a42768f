package faultline.server.editor.snapshot;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortNames;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The ports that a document had while its tests still fitted. It stands in for the record that tests lack if they were typed
 * by hand, or written by the command or by release 0.1.
 *
 * @param bits the vectors and responses that its lines had then
 * @param files the stamps of its pattern files
 */
public record WrittenFor(PortNames ports, Set<List<String>> bits, Map<Path, String> files) {
    static WrittenFor of(Netlist netlist, DiskFiles disk) {
        Map<Path, String> stamps = new HashMap<>();
        netlist.annotations(Annotation.Patterns.class).stream()
                .map(line -> disk.locate(line.file()))
                .forEach(file -> stamps.put(file, DiskFiles.stamp(file)));
        return new WrittenFor(
                netlist.ports().names(),
                netlist.annotations().stream()
                        .filter(Annotation::isPositional)
                        .map(WrittenFor::bitsOf)
                        .collect(Collectors.toSet()),
                stamps);
    }

    public boolean covers(Annotation line) {
        return bits.contains(bitsOf(line));
    }

    public boolean covers(Path file) {
        return DiskFiles.stamp(file).equals(files.get(file));
    }

    private static List<String> bitsOf(Annotation line) {
        return line.bits().stream().map(written -> written.span().text()).toList();
    }
}
