package faultline.grammar.formats;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.blif.BlifReader;
import faultline.grammar.cells.Library;
import faultline.grammar.isc.IscReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.ForeignFormat;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.Word;
import faultline.grammar.verilog.VerilogReader;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a netlist of any format.
 *
 * @param libertyFiles the cell libraries, for Verilog and BLIF
 * @param top the top module or model, if the file is not to decide
 * @param annotationFiles more {@code #@} lines
 * @param included opens a file that a library names
 */
public record NetlistReader(
        List<SourceText> libertyFiles,
        @Nullable String top,
        List<SourceText> annotationFiles,
        Function<Word, SourceText> included) {
    public NetlistReader(List<SourceText> libertyFiles, @Nullable String top, List<SourceText> annotationFiles) {
        this(libertyFiles, top, annotationFiles, TextFile::readBeside);
    }

    /** For a netlist that needs no other file. */
    public static final NetlistReader PLAIN = new NetlistReader(List.of(), null, List.of());

    /** Never fails: what is wrong is among the netlist's problems. */
    public Netlist read(SourceText source) {
        Netlist netlist;
        try {
            ForeignFormat.refuse(source);
            netlist = switch (NetlistFormat.of(source)) {
                case BENCH -> BenchReader.read(source);
                case VERILOG -> VerilogReader.read(source, new Library(libertyFiles, included), top);
                case BLIF -> BlifReader.read(source, new Library(libertyFiles, included), top);
                case ISC -> IscReader.read(source);
            };
        } catch (InputException e) {
            return new Netlist(source, List.of(), e.problems(), new AnnotationReader());
        }
        for (SourceText file : annotationFiles) {
            netlist = netlist.withAnnotations(file);
        }
        return netlist;
    }
}
