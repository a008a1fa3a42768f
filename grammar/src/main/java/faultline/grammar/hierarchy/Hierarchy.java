package faultline.grammar.hierarchy;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.Library;
import faultline.grammar.cells.UnusableCell;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The blocks of a file, with the cells that they use. Finds the top, and checks it before anything is unfolded. */
public final class Hierarchy {
    private final Map<String, Subcircuit> blocks = new LinkedHashMap<>();
    private final Library library;
    private final Map<String, CellGates> cells = new HashMap<>();
    private final Map<String, Problem> unusable = new LinkedHashMap<>();
    private final Map<Subcircuit, Extent> extents = new HashMap<>();
    private final Set<Subcircuit> open = new HashSet<>();

    /** What a block unfolds into. */
    private record Extent(long weight, long nets, long characters, int depth) {}

    public Hierarchy(Library library) {
        this.library = library;
    }

    public void add(Subcircuit block) {
        Subcircuit earlier = blocks.putIfAbsent(block.name().text(), block);
        if (earlier != null) {
            earlier.refuse(new InputException(
                    block.name().span(),
                    "duplicate-name",
                    Phrases.quote(block.name().text()) + " is defined twice: first on line "
                            + (earlier.name().span().line() + 1)));
        }
    }

    /** The block that {@code --top} names. */
    public Subcircuit named(String name, SourceText source) {
        Subcircuit block = blocks.get(name);
        if (block == null) {
            throw new InputException(
                    source.span(0, 0),
                    "no-top",
                    "--top names " + Phrases.quote(name) + ", but the file defines only "
                            + Phrases.firstOf(List.copyOf(blocks.keySet()), 6));
        }
        return block;
    }

    /** The blocks that nothing instantiates, without the models of cells. */
    public List<Subcircuit> roots() {
        Set<String> used = new HashSet<>(library.names());
        blocks.values()
                .forEach(block -> block.instances()
                        .forEach(instance -> used.add(instance.type().text())));
        List<Subcircuit> roots = blocks.values().stream()
                .filter(block -> !used.contains(block.name().text()) && !block.isBlackBox())
                .toList();
        return roots.isEmpty() ? List.copyOf(blocks.values()) : roots;
    }

    /** The design under {@code top}, with the warnings and annotations that its reader found. */
    public Netlist flatten(Subcircuit top, List<Problem> warnings, AnnotationReader annotations) {
        long nets = measure(top, top.name().span()).nets;
        if (!unusable.isEmpty()) {
            throw new InputException(List.copyOf(unusable.values()));
        }
        return new Assembler(new Flattening(this, top, (int) nets), warnings).assemble(annotations);
    }

    /** The cell that a type names. A library's cell wins over a module, as faults belong on its pins. */
    @Nullable
    CellGates cell(String type) {
        return cells.get(type);
    }

    @Nullable
    Subcircuit block(String type) {
        Subcircuit block = blocks.get(type);
        return block != null && !cells.containsKey(type) && extents.containsKey(block) ? block : null;
    }

    private Extent measure(Subcircuit block, Span use) {
        Extent known = extents.get(block);
        if (known != null) {
            return known;
        }
        block.requireUsable();
        if (!open.add(block)) {
            throw new InputException(use, "loop", Phrases.quote(block.name().text()) + " contains itself");
        }
        requireDepth(open.size(), use);
        Size size = new Size();
        size.grow(block.weight(), use);
        Extent total = new Extent(block.weight(), block.netCount(), 0, 1);
        for (Element.Instance instance : block.instances()) {
            Extent inner = measure(instance);
            size.grow(inner.weight, instance.span());
            total = new Extent(
                    total.weight + inner.weight,
                    total.nets + inner.nets,
                    total.characters
                            + inner.characters
                            + inner.weight * instance.name().length(),
                    Math.max(total.depth, inner.depth + 1));
            if (total.characters > Limits.FILE_SIZE) {
                throw Limits.exceeded(use, "the flattened names are longer than", Limits.FILE_SIZE, "characters");
            }
        }
        requireDepth(total.depth - 1, use);
        open.remove(block);
        extents.put(block, total);
        return total;
    }

    private static void requireDepth(int depth, Span use) {
        if (depth > Limits.NESTING) {
            throw Limits.exceeded(use, "the hierarchy is deeper than", Limits.NESTING, "levels");
        }
    }

    private Extent measure(Element.Instance instance) {
        String type = instance.type().text();
        Subcircuit block = blocks.get(type);
        if (block != null && extents.containsKey(block)) {
            return measure(block, instance.span());
        }
        try {
            if (!cells.containsKey(type) && !unusable.containsKey(type)) {
                library.find(type).ifPresent(model -> cells.put(type, CellGates.of(model)));
            }
        } catch (UnusableCell e) {
            refuse(instance, "unsupported", String.valueOf(e.getMessage()));
        }
        CellGates cell = cells.get(type);
        if (cell != null) {
            return new Extent(cell.weight(), 0, 0, 0);
        } else if (unusable.containsKey(type)) {
            return new Extent(0, 0, 0, 0);
        } else if (block != null && !block.isBlackBox()) {
            return measure(block, instance.span());
        } else if (!instance.connections().isEmpty()) {
            // A cell with no pins, such as a filler, needs no model.
            String remedy = library.names().isEmpty()
                    ? "; give the library that defines it with --liberty FILE"
                    : " in the Liberty library"
                            + Spelling.nearest(type, library.names())
                                    .map(name -> "; did you mean " + Phrases.quote(name) + "?")
                                    .orElse("; add the library that defines it with another --liberty FILE");
            refuse(instance, "unknown-cell", "has no model" + remedy);
        }
        return new Extent(0, 0, 0, 0);
    }

    private void refuse(Element.Instance instance, String code, String reason) {
        Word type = instance.type();
        unusable.put(
                type.text(), Problem.error(type.span(), code, "cell " + Phrases.quote(type.text()) + " " + reason));
    }
}
