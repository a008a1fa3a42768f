package faultline.server.editor.snapshot;

import faultline.grammar.formats.CompanionFile;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.text.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What a document holds. */
public enum DocumentKind {
    /** A netlist with its annotations. */
    BENCH,

    /** A netlist whose annotations are in its companion file. */
    VERILOG,

    /** Verilog that has no companion file, such as RTL. Nothing is said about it. */
    OTHER_VERILOG,

    /** Only {@code #@} lines, about a netlist in another file. */
    ANNOTATIONS;

    /** An editor may be told that a file of any name is in the language {@code faultline}. */
    public static DocumentKind of(Optional<Path> file, String language) {
        String name = file.map(Path::toString).orElse("");
        if (file.isPresent()
                && (language.equals("faultline")
                        || CompanionFile.isOne(file.get())
                        || FileNames.extension(name).equals("annotations"))) {
            return ANNOTATIONS;
        } else if (NetlistFormat.ofName(name).equals(Optional.of(NetlistFormat.VERILOG))) {
            return file.flatMap(CompanionFile::of).filter(Files::exists).isPresent() ? VERILOG : OTHER_VERILOG;
        }
        return BENCH;
    }

    public boolean isVerilog() {
        return this == VERILOG || this == OTHER_VERILOG;
    }
}
