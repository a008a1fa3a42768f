package faultline.server.analysis.editor;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** One version of a document. Taking one costs nothing: it is parsed when a feature first asks. */
public final class Snapshot {
    private final SourceText source;
    private final Optional<Path> file;
    private final Focus focus;
    private final Memo<Netlist> netlist;

    private Snapshot(SourceText source, Optional<Path> file, Focus focus, Memo<Netlist> netlist) {
        this.source = source;
        this.file = file;
        this.focus = focus;
        this.netlist = netlist;
    }

    /** The file is absent for a document that was never saved. */
    public static Snapshot of(SourceText source, Optional<Path> file) {
        return new Snapshot(source, file, Focus.NONE, new Memo<>(() -> BenchReader.read(source)));
    }

    public Snapshot withText(SourceText changed) {
        return of(changed, file).withFocus(focus);
    }

    public Snapshot withFocus(Focus chosen) {
        return new Snapshot(source, file, chosen, netlist);
    }

    public SourceText source() {
        return source;
    }

    public Optional<Path> file() {
        return file;
    }

    public Focus focus() {
        return focus;
    }

    public Netlist netlist() {
        return netlist.get();
    }

    /** Where a path in an annotation leads, if the document has a folder and the path is well formed. */
    public Optional<Path> beside(String relative) {
        try {
            return file.map(path -> path.resolveSibling(relative).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
