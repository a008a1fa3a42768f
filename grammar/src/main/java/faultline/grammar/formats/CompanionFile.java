package faultline.grammar.formats;

import faultline.grammar.text.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code chip.faultline}, which holds the annotations of {@code chip.v}, {@code chip.v.gz} or {@code chip.blif} beside it. */
public final class CompanionFile {
    private static final String EXTENSION = "faultline";

    /** The likeliest first. */
    private static final List<String> NETLIST_EXTENSIONS =
            List.of("v", "sv", "vg", "gv", "vm", "verilog", "blif", "eblif", "bench");

    private CompanionFile() {}

    /** Where the netlist's would be. A {@code .bench} file holds its annotations itself. */
    public static Optional<Path> of(Path netlist) {
        return NetlistFormat.ofName(netlist.toString())
                .filter(format -> format == NetlistFormat.VERILOG || format == NetlistFormat.BLIF)
                .map(format -> netlist.resolveSibling(FileNames.stem(netlist.toString()) + "." + EXTENSION));
    }

    public static boolean isOne(Path file) {
        return FileNames.extension(file.toString()).equals(EXTENSION);
    }

    /** The netlists that a file of annotations may be named after. */
    public static List<Path> netlistsBeside(Path annotations) {
        String stem = FileNames.stem(annotations.toString());
        return NETLIST_EXTENSIONS.stream()
                .flatMap(extension -> Stream.of(extension, extension + ".gz"))
                .map(extension -> annotations.resolveSibling(stem + "." + extension))
                .toList();
    }
}
