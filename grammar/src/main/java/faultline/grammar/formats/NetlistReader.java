package faultline.grammar.formats;

import com.google.common.collect.FluentIterable;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.blif.BlifReader;
import faultline.grammar.cells.Library;
import faultline.grammar.isc.IscReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.ForeignFormat;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.Word;
import faultline.grammar.verilog.VerilogReader;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a netlist of any format.
 *
 * @param libertyFiles the cell libraries, for Verilog and BLIF. Without any, the {@code liberty} lines count
 * @param top the top module or model, if neither a {@code top} line nor the file is to decide
 * @param annotationFiles more {@code #@} lines
 * @param included opens a file that a library or a line names
 * @param last spares an editor the reading of what has not changed
 */
public record NetlistReader(
        List<SourceText> libertyFiles,
        @Nullable String top,
        List<SourceText> annotationFiles,
        Function<Word, SourceText> included,
        @Nullable LastReading last) {

    public NetlistReader(List<SourceText> libertyFiles, @Nullable String top, List<SourceText> annotationFiles) {
        this(libertyFiles, top, annotationFiles, TextFile::readBeside, null);
    }

    /** For a netlist that needs no other file. */
    public static final NetlistReader PLAIN = new NetlistReader(List.of(), null, List.of());

    /** Never fails: what is wrong is among the netlist's problems. */
    public Netlist read(SourceText source) {
        AnnotationReader beside = new AnnotationReader();
        for (SourceText file : annotationFiles) {
            beside = beside.with(file);
        }
        Netlist netlist;
        try {
            ForeignFormat.refuse(source);
            netlist = switch (NetlistFormat.of(source)) {
                case BENCH -> BenchReader.read(source);
                case ISC -> IscReader.read(source);
                case VERILOG, BLIF -> withCells(source, beside);
            };
        } catch (InputException e) {
            return new Netlist(source, List.of(), e.problems(), beside.setupOnly());
        }
        return annotationFiles.isEmpty() ? netlist : netlist.withAnnotations(beside);
    }

    private Netlist withCells(SourceText source, AnnotationReader beside) {
        FluentIterable<Annotation> lines = FluentIterable.from(beside.annotations());
        List<SourceText> files = !libertyFiles.isEmpty()
                ? libertyFiles
                : lines.filter(Annotation.Liberty.class)
                        .transform(line -> included.apply(line.file()))
                        .toList();
        Word topLine = top != null
                ? null
                : lines.filter(Annotation.Top.class)
                        .last()
                        .transform(Annotation.Top::module)
                        .orNull();
        String module = topLine != null ? topLine.text() : top;
        LastReading memory = last != null ? last : new LastReading();
        Library library = memory.library(files, included);
        try {
            return memory.netlist(
                    List.of(source, library, Optional.ofNullable(module)),
                    () -> NetlistFormat.of(source) == NetlistFormat.VERILOG
                            ? VerilogReader.read(source, library, module)
                            : BlifReader.read(source, library, module));
        } catch (InputException e) {
            Problem first = e.problems().get(0);
            throw topLine == null || !first.code().equals("no-top")
                    ? e
                    : new InputException(
                            topLine.span(), first.code(), first.message().replace("--top", "this line"));
        }
    }
}
