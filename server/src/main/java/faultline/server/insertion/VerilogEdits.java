package faultline.server.insertion;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Table;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.UniqueNames;
import faultline.grammar.text.Word;
import faultline.grammar.verilog.Identifiers;
import faultline.grammar.verilog.VerilogTokens;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a design's modules, and the edits that their changes make. Copies that changed alike still share their
 * module, and any other gets a module of its own.
 */
final class VerilogEdits {
    private final SourceText source;
    private final ModuleCopy top;
    private final List<ModuleCopy> all = new ArrayList<>();
    private final IdentityHashMap<Instance, ModuleCopy> copies = new IdentityHashMap<>();
    private final UniqueNames moduleNames = new UniqueNames();

    VerilogEdits(Netlist netlist) {
        source = netlist.source();
        Hardware hardware = netlist.hardware().orElseThrow();
        Map<String, ModuleText> modules = new HashMap<>();
        hardware.written().modules().forEach(module -> modules.put(module.name().text(), module));
        modules.keySet().forEach(moduleNames::reserve);
        Supplier<Multimap<String, String>> aliases = Suppliers.memoize(
                () -> Multimaps.invertFrom(Multimaps.forMap(hardware.aliases()), ArrayListMultimap.create()));
        top = new ModuleCopy(netlist, aliases, Objects.requireNonNull(modules.get(hardware.top())), null, null);
        all.add(top);
        for (Instance instance : hardware.written().instances()) {
            ModuleCopy parent = of(instance.parent());
            parent.contents.put(instance.text().name().start(), instance);
            ModuleText module =
                    instance.cell() == null ? modules.get(instance.text().type().text()) : null;
            if (module != null) {
                all.add(new ModuleCopy(netlist, aliases, module, parent, instance));
                copies.put(instance, Iterables.getLast(all));
            }
        }
    }

    ModuleCopy top() {
        return top;
    }

    ModuleCopy of(@Nullable Instance scope) {
        return scope == null ? top : Objects.requireNonNull(copies.get(scope));
    }

    List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        Table<Integer, List<Edit>, String> variants = HashBasedTable.create();
        Map<ModuleCopy, String> names = new HashMap<>();
        // A module's text depends on the names of the variants in it, so the deepest go first.
        all.sort(Comparator.comparing(
                copy -> copy.instance == null ? 0 : -copy.instance.path().size()));
        for (ModuleCopy copy : all) {
            Word original = copy.text.name();
            List<Edit> own = editsOf(copy);
            String name = variants.get(original.start(), own);
            if (name == null) {
                boolean isFirst = !variants.containsRow(original.start());
                name = isFirst ? original.text() : moduleNames.claim(original.text() + "_scan");
                variants.put(original.start(), own, name);
                edits.addAll(isFirst ? own : List.of(variant(copy.text, name, own)));
            }
            names.put(copy, name);
            if (copy.parent != null && copy.instance != null) {
                InstanceEdit use = copy.parent.edit(copy.instance);
                if (!name.equals(names.get(of(use.members().get(0))))) {
                    throw new InputException(
                            copy.instance.text().span(),
                            "scan",
                            "the members of this array need different scan logic; write them out as single instances, or ask for one chain");
                }
                use.retype(name, Map.of());
                use.setPortCount(use.isByPosition() ? new ModuleHeader(copy.text.header()).portCount() : 0);
            }
        }
        return edits;
    }

    private Edit variant(ModuleText module, String name, List<Edit> edits) {
        int start = module.header().start();
        SourceText part =
                new SourceText("", source.text().substring(start, module.end().end()));
        List<Edit> moved = Stream.concat(
                        Stream.of(new Edit(module.name().span(), Identifiers.spell(name))), edits.stream())
                .map(edit -> new Edit(
                        part.span(edit.span().start() - start, edit.span().end() - start), edit.text()))
                .toList();
        return Edit.linesAfter(source, source.text().length(), List.of("", Edit.apply(part, moved)));
    }

    private List<Edit> editsOf(ModuleCopy copy) {
        List<Edit> edits = new ArrayList<>(typeEdits(copy));
        copy.instanceEdits.values().forEach(instance -> edits.addAll(instance.pinEdits()));
        copy.blockEdits.values().forEach(block -> edits.addAll(block.edits()));
        NavigableMap<Integer, Edit> renames = new TreeMap<>(copy.renames);
        edits.forEach(
                edit -> renames.subMap(edit.span().start(), edit.span().end()).clear());
        edits.addAll(renames.values());

        ModuleText text = copy.text;
        String indent = text.instances().isEmpty()
                ? "  "
                : ListLayout.indentOf(text.instances().get(0).span());
        String separator = source.lineSeparator();
        edits.addAll(new ModuleHeader(text.header()).declare(copy.ports, copy.wires, indent));
        if (!copy.statements.isEmpty()) {
            int lineStart = source.lineStart(text.end().line());
            boolean beginsLine =
                    source.text().substring(lineStart, text.end().start()).isBlank();
            edits.add(Edit.insert(
                    source,
                    beginsLine ? lineStart : text.end().start(),
                    copy.statements.stream()
                            .map(statement -> indent + statement + separator)
                            .collect(Collectors.joining("", beginsLine ? "" : separator, ""))));
        }
        return edits;
    }

    /** A statement of several instances is split where their types now differ. */
    private List<Edit> typeEdits(ModuleCopy copy) {
        List<Edit> edits = new ArrayList<>();
        InstanceText first = null;
        InstanceText before = null;
        String typeBefore = "";
        for (InstanceText instance : copy.text.instances()) {
            InstanceEdit edit = copy.instanceEdits.get(instance.name().start());
            String type = edit != null
                    ? edit.type()
                    : Identifiers.spell(instance.type().text());
            if (first == null
                    || before == null
                    || first.type().start() != instance.type().start()) {
                first = instance;
                if (edit != null && edit.isRetyped()) {
                    edits.add(new Edit(instance.type().span(), type));
                }
            } else if (!type.equals(typeBefore)) {
                String parameters =
                        source.text().substring(first.type().end(), first.name().start());
                edits.add(new Edit(
                        VerilogTokens.of(source.span(
                                        before.span().end(), instance.name().start()))
                                .get(0),
                        "; " + type + parameters));
            }
            before = instance;
            typeBefore = type;
        }
        return edits;
    }
}
