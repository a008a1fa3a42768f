package faultline.grammar.verilog;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.hierarchy.ModuleItem;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** Reads a module once more for each set of parameters that its instances give it, as ABC's LUTs get their tables. */
final class Elaboration {
    private final SizeLimit size;
    private final Collection<Problem> errors;
    private final Preprocessor preprocessor;
    private final StatementText text;
    private final Map<String, Subcircuit> templates = new HashMap<>();
    private final Map<String, List<List<Token>>> statements = new HashMap<>();
    private final Map<String, Subcircuit> variants = new HashMap<>();

    private Elaboration(SourceText source, SizeLimit size, Collection<Problem> errors) {
        this.size = size;
        this.errors = errors;
        preprocessor = new Preprocessor(source, new AnnotationReader());
        text = new StatementText(source, preprocessor);
    }

    static void run(SourceText source, List<ModuleReader> modules, SizeLimit size, Collection<Problem> errors) {
        List<ModuleReader> templates = modules.stream()
                .filter(module -> module.parameters().canBeSet())
                .toList();
        if (!templates.isEmpty()
                && modules.stream()
                        .anyMatch(module -> !module.parameters().byInstance().isEmpty())) {
            Elaboration elaboration = new Elaboration(source, size, errors);
            templates.forEach(
                    module -> elaboration.templates.put(module.block().name().text(), module.block()));
            elaboration.collectStatements();
            modules.forEach(module -> elaboration.bindInstances(module, 1));
        }
    }

    /** The first reading kept no tokens, since few files need them again. */
    private void collectStatements() {
        StatementSplitter splitter = new StatementSplitter(preprocessor);
        String module = "";
        while (!splitter.atEnd()) {
            List<Token> statement = splitter.next();
            int first = statement.get(0).getType();
            module = first == VerilogLexer.MODULE && statement.size() > 1
                    ? statement.get(1).getText()
                    : module;
            if (templates.containsKey(module)) {
                statements.computeIfAbsent(module, key -> new ArrayList<>()).add(statement);
            }
            module = first == VerilogLexer.END_MODULE ? "" : module;
        }
    }

    private void bindInstances(ModuleReader module, int depth) {
        for (ModuleItem.Instance instance : module.block().instances()) {
            Subcircuit template = templates.get(instance.text().type().text());
            Map<String, Parameters.Setting> given =
                    module.parameters().byInstance().get(instance.name().text());
            if (template != null && given != null) {
                if (depth > Limits.NESTING) {
                    throw Limits.exceeded(instance.span(), "the hierarchy is deeper than", Limits.NESTING, "levels");
                }
                module.block().bind(instance, variant(template, given, depth));
            }
        }
    }

    private Subcircuit variant(Subcircuit template, Map<String, Parameters.Setting> given, int depth) {
        StringBuilder key = new StringBuilder(template.name().text());
        given.forEach(
                (name, setting) -> key.append(' ').append(name).append('=').append(setting.identity()));
        Subcircuit known = variants.get(key.toString());
        if (known != null) {
            return known;
        }
        ModuleReader module = new ModuleReader(text, new Subcircuit(template.name(), size), given, size, errors);
        variants.put(key.toString(), module.block());
        for (List<Token> statement : statements.getOrDefault(template.name().text(), List.of())) {
            size.grow(statement.size(), template.name().span());
            module.read(statement);
        }
        module.close(template.name().span());
        bindInstances(module, depth + 1);
        return module.block();
    }
}
