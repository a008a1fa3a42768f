package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.Library;
import faultline.grammar.hierarchy.Hierarchy;
import faultline.grammar.hierarchy.Size;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads structural Verilog. What cannot be read is an {@link InputException}. */
public final class VerilogReader {
    private final SourceText source;
    private final AnnotationReader annotations = new AnnotationReader();
    private final Tokens tokens;
    private final Hierarchy hierarchy;
    private final Size size = new Size();
    private final List<Subcircuit> markedAsTop = new ArrayList<>();

    private VerilogReader(SourceText source, Library library) {
        this.source = source;
        tokens = new Tokens(source, annotations);
        hierarchy = new Hierarchy(library);
    }

    /** The flattened design under the module {@code top}, or else under the one that the file suggests. */
    public static Netlist read(SourceText source, Library library, @Nullable String top) {
        VerilogReader reader = new VerilogReader(source, library);
        do {
            reader.readDefinition();
        } while (reader.tokens.kind() != Tokens.Kind.END);
        Subcircuit block = top == null ? reader.likelyTop() : reader.hierarchy.named(top, source);
        return reader.hierarchy.flatten(block, List.of(), reader.annotations);
    }

    /** A module that cannot be read is no error yet: it may be a cell's simulation model, or not be used. */
    private void readDefinition() {
        boolean isTop = tokens.hasAttribute("top");
        boolean isPrimitive = tokens.take("primitive");
        if (!isPrimitive && !tokens.take("module") && !tokens.take("macromodule")) {
            throw tokens.expected("'module'");
        }
        Subcircuit block = new Subcircuit(tokens.name("the module's name"), size);
        String end = isPrimitive ? "endprimitive" : "endmodule";
        try {
            if (isPrimitive) {
                throw new InputException(
                        block.name().span(),
                        "unsupported",
                        "a user-defined primitive is not supported; describe the cell that uses it with --liberty FILE");
            }
            new ModuleReader(tokens, block, size).read();
        } catch (InputException e) {
            block.refuse(e);
            while (!tokens.sees(end)) {
                if (tokens.kind() == Tokens.Kind.END || tokens.sees("module") || !isUnsupported(e)) {
                    throw e;
                }
                tokens.next();
            }
        }
        tokens.next();
        if (tokens.take(":")) {
            tokens.name("the module's name");
        }
        hierarchy.add(block);
        if (isTop) {
            markedAsTop.add(block);
        }
    }

    private static boolean isUnsupported(InputException cause) {
        return cause.problems().get(0).code().equals("unsupported");
    }

    private Subcircuit likelyTop() {
        List<Subcircuit> roots = markedAsTop.size() == 1 ? markedAsTop : hierarchy.roots();
        if (roots.size() == 1) {
            return roots.get(0);
        }
        return roots.stream()
                .filter(root -> root.name().text().equals(FileNames.stem(source.name())))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        roots.get(0).name().span(),
                        "no-top",
                        "several modules could be the top one: "
                                + Phrases.firstOf(
                                        roots.stream()
                                                .map(root -> root.name().text())
                                                .toList(),
                                        6)
                                + "; choose with --top NAME"));
    }
}
