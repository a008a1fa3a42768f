package faultline.grammar.formats;

import faultline.grammar.bench.BenchWriter;
import faultline.grammar.blif.BlifWriter;
import faultline.grammar.export.Export;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.verilog.Identifiers;
import faultline.grammar.verilog.VerilogWriter;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A netlist as the text of another format.
 *
 * @param renamed the original names that the format cannot spell, which {@code #@ name} lines keep
 */
public record NetlistText(String text, List<String> renamed) {
    /**
     * Writes a netlist that has a circuit. {@code .isc} is an {@link InputException}.
     *
     * @param relocate gives the path, from the new file, of a file that an annotation names
     */
    public static NetlistText of(Netlist netlist, NetlistFormat format, UnaryOperator<String> relocate) {
        return switch (format) {
            case BENCH -> write(new Export(netlist, BenchWriter::spellable, relocate), BenchWriter::write);
            case VERILOG ->
                write(new Export(netlist, Identifiers::spellable, relocate).withLatches(), VerilogWriter::write);
            case BLIF -> write(new Export(netlist, BlifWriter::spellable, relocate).withLatches(), BlifWriter::write);
            case ISC -> throw new InputException("the .isc format is only read; write .bench, .v or .blif");
        };
    }

    private static NetlistText write(Export export, Function<Export, String> writer) {
        return new NetlistText(
                writer.apply(export),
                export.renamed().stream()
                        .filter(signal -> !export.isLeftOut(signal))
                        .map(export.netlist()::originalName)
                        .toList());
    }
}
