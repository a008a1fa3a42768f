package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.Library;
import faultline.grammar.hierarchy.Hierarchy;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads structural Verilog. A statement with an error is left out, and the error is among the netlist's problems. What
 * leaves no design to read, such as behavioural code or a limit, is an {@link InputException}.
 */
public final class VerilogReader {
    private final SourceText source;
    private final Fragment file;
    private final AnnotationReader annotations = new AnnotationReader();
    private final Preprocessor preprocessor;
    private final StatementText text;
    private final Hierarchy hierarchy;
    private final SizeLimit size = new SizeLimit();
    private final Set<Problem> errors = new LinkedHashSet<>();
    private final List<ModuleReader> modules = new ArrayList<>();
    private final List<Subcircuit> markedAsTop = new ArrayList<>();
    private @Nullable ModuleReader module;

    private VerilogReader(SourceText source, Library library) {
        this.source = source;
        file = new Fragment(source.span(0, source.text().length()));
        preprocessor = new Preprocessor(source, annotations);
        text = new StatementText(source, preprocessor);
        hierarchy = new Hierarchy(library);
    }

    /** The flattened design under the module {@code top}, or else under the one that the file suggests. */
    public static Netlist read(SourceText source, Library library, @Nullable String top) {
        VerilogReader reader = new VerilogReader(source, library);
        try {
            reader.readModules();
            Elaboration.run(source, reader.modules, reader.size, reader.errors);
            Subcircuit block = top == null ? reader.likelyTop() : reader.hierarchy.named(top, source);
            return reader.hierarchy.flatten(block, List.copyOf(reader.errors), reader.annotations);
        } catch (InputException e) {
            throw reader.errors.isEmpty() ? e : new InputException(List.copyOf(reader.errors));
        }
    }

    private void readModules() {
        StatementSplitter statements = new StatementSplitter(preprocessor);
        boolean afterStray = false;
        while (!statements.atEnd()) {
            List<Token> tokens = statements.next();
            Token first = tokens.get(0);
            boolean opens = first.getType() == VerilogLexer.MODULE || first.getType() == VerilogLexer.PRIMITIVE;
            if (opens && tokens.size() > 1 && tokens.get(1).getType() == VerilogLexer.NAME) {
                closeUnfinished(file.of(first), "found 'module'");
                open(tokens);
            }
            if (module != null) {
                module.read(tokens);
            } else if (!afterStray) {
                errors.add(stray(tokens));
            }
            afterStray = module == null;
            if (module != null && first.getType() == VerilogLexer.END_MODULE) {
                module.close(file.of(first));
                module = null;
            }
        }
        Span end = source.span(source.text().length(), source.text().length());
        closeUnfinished(end, "the file ends");
        if (modules.isEmpty()) {
            throw SyntaxError.at(end, "expected 'module', but the file ends");
        }
    }

    private void open(List<Token> header) {
        Subcircuit block =
                new Subcircuit(Word.at(file.of(header.get(1)), header.get(1).getText()), size);
        hierarchy.add(block);
        if (preprocessor.hasAttribute(header.get(0), "top")) {
            markedAsTop.add(block);
        }
        module = new ModuleReader(text, block, Map.of(), size, errors);
        modules.add(module);
    }

    private void closeUnfinished(Span place, String instead) {
        if (module != null) {
            module.closeUnfinished(Problem.error(place, SyntaxError.CODE, "expected 'endmodule', but " + instead));
        }
    }

    private Problem stray(List<Token> tokens) {
        Span first = file.of(tokens.get(0));
        try {
            if (List.of(VerilogLexer.DIRECTIVE, VerilogLexer.UNCLOSED, VerilogLexer.MODULE)
                    .contains(tokens.get(0).getType())) {
                text.parse(tokens);
            }
        } catch (InputException e) {
            return e.problems().get(0);
        }
        return Problem.error(first, SyntaxError.CODE, "expected 'module', but found " + Phrases.quote(first.text()));
    }

    private Subcircuit likelyTop() {
        Set<Subcircuit> designs = modules.stream()
                .filter(one -> !one.isTestbench())
                .map(ModuleReader::block)
                .collect(Collectors.toSet());
        List<Subcircuit> roots = markedAsTop.size() == 1
                ? markedAsTop
                : hierarchy.roots(block -> designs.isEmpty() || designs.contains(block));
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
