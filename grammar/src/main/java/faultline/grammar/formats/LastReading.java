package faultline.grammar.formats;

import faultline.grammar.cells.Library;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the library and the netlist that were read last, for as long as their texts are the same objects. */
public final class LastReading {
    private List<SourceText> libertyFiles = List.of();
    private Map<Word, SourceText> includes = Map.of();
    private @Nullable Library library;
    private List<Object> inputs = List.of();
    private @Nullable Netlist netlist;

    synchronized Library library(List<SourceText> files, Function<Word, SourceText> included) {
        if (library == null
                || !files.equals(libertyFiles)
                || includes.entrySet().stream().anyMatch(one -> included.apply(one.getKey()) != one.getValue())) {
            Map<Word, SourceText> opened = new HashMap<>();
            library = new Library(files, path -> opened.computeIfAbsent(path, included));
            libertyFiles = files;
            includes = opened;
        }
        return library;
    }

    synchronized Netlist netlist(List<Object> from, Supplier<Netlist> reading) {
        if (netlist == null || !from.equals(inputs)) {
            // Let go of first, so that the collector does not copy it meanwhile.
            netlist = null;
            netlist = reading.get();
            inputs = from;
        }
        return netlist;
    }
}
