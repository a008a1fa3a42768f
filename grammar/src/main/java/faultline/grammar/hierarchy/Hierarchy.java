package faultline.grammar.hierarchy;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.cells.Library;
import faultline.grammar.cells.UnusableCell;
import faultline.grammar.netlist.Hardware;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The blocks of a file, with the cells that they use. Finds the top, and checks it before anything is unfolded. */
public final class Hierarchy {
    private final Map<String, Subcircuit> blocks = new LinkedHashMap<>();
    private final Library library;
    private final Map<String, CellGates> cells = new HashMap<>();
    private final Map<String, String> unusable = new HashMap<>();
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

    /** Among some of the blocks, those that no other instantiates, without the models of cells. */
    public List<Subcircuit> roots(Predicate<Subcircuit> considered) {
        List<Subcircuit> candidates =
                blocks.values().stream().filter(considered).toList();
        Set<String> used = new HashSet<>(library.names());
        candidates.forEach(block -> used.addAll(block.usedTypes()));
        List<Subcircuit> roots = candidates.stream()
                .filter(block -> !used.contains(block.name().text()) && !block.isBlackBox())
                .toList();
        return roots.isEmpty() ? List.copyOf(blocks.values()) : roots;
    }

    /** The design under {@code top}, with the problems and annotations that its reader found. */
    public Netlist flatten(Subcircuit top, List<Problem> problems, AnnotationReader annotations) {
        long nets = measure(top, top.name().span()).nets;
        return new NetlistAssembler(new Flattening(this, top, (int) nets), problems)
                .assemble(blocks.values().stream().map(Subcircuit::text).toList(), library, annotations);
    }

    /** The cell that a type names. A library's cell wins over a module, as faults belong on its pins. */
    @Nullable
    CellGates cell(String type) {
        return cells.get(type);
    }

    @Nullable
    Subcircuit block(Subcircuit outer, ModuleItem.Instance instance) {
        Subcircuit block = definition(outer, instance);
        return block != null && !cells.containsKey(instance.type().text()) && extents.containsKey(block) ? block : null;
    }

    private @Nullable Subcircuit definition(Subcircuit outer, ModuleItem.Instance instance) {
        Subcircuit variant = outer.variantOf(instance);
        return variant != null ? variant : blocks.get(instance.type().text());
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
        SizeLimit size = new SizeLimit();
        size.grow(block.weight(), use);
        Extent total = new Extent(block.weight(), block.netCount(), 0, 1);
        for (ModuleItem.Instance instance : block.instances()) {
            Extent inner = measure(instance, definition(block, instance));
            long copies = instance.count();
            long weight = inner.weight * copies + copies - 1;
            size.grow(weight, instance.span());
            total = new Extent(
                    total.weight + weight,
                    total.nets + inner.nets * copies,
                    total.characters
                            + inner.characters * copies
                            + weight * instance.name().text().length(),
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

    private Extent measure(ModuleItem.Instance instance, @Nullable Subcircuit block) {
        String type = instance.type().text();
        if (block != null && extents.containsKey(block)) {
            return measure(block, instance.span());
        }
        try {
            if (!cells.containsKey(type) && !unusable.containsKey(type)) {
                library.find(type)
                        .or(() -> Optional.ofNullable(block).map(Subcircuit::cell))
                        .ifPresent(model -> cells.put(type, CellGates.of(model)));
            }
        } catch (UnusableCell e) {
            unusable.put(type, String.valueOf(e.getMessage()));
        }
        CellGates cell = cells.get(type);
        if (cell != null) {
            return new Extent(cell.weight(), 0, 0, 0);
        }
        boolean isModule =
                block != null && !block.isBlackBox() && block.beyondGates().isEmpty() && !unusable.containsKey(type);
        return block != null && isModule ? measure(block, instance.span()) : new Extent(0, 0, 0, 0);
    }

    /** A library gives no order for a cell's pins, but a module of the cell's name does. */
    String pinAt(ModuleItem.Instance instance, int position) {
        Subcircuit header = blocks.get(instance.type().text());
        if (header == null || position >= header.ports().size()) {
            throw new InputException(
                    instance.connections().get(position).span(),
                    "unsupported",
                    "a library gives no order for the pins of "
                            + Phrases.quote(instance.type().text()) + "; connect them by name, as in .A(net)");
        }
        return header.ports().get(position).name();
    }

    boolean hasLibrary() {
        return !library.names().isEmpty();
    }

    /** INOUT also stands for a direction that nothing gives. */
    Hardware.Direction direction(ModuleItem.Instance instance, int position) {
        String pin = instance.connections().get(position).port();
        Subcircuit header = blocks.get(instance.type().text());
        Subcircuit.Port port = header == null
                ? null
                : !pin.isEmpty()
                        ? header.port(pin)
                        : header.ports().size() >= instance.connections().size()
                                ? header.ports().get(position)
                                : null;
        return switch (library.direction(instance.type().text(), pin)) {
            case "input" -> Hardware.Direction.INPUT;
            case "output" -> Hardware.Direction.OUTPUT;
            default -> port == null ? Hardware.Direction.INOUT : port.direction();
        };
    }

    boolean isMacro(UnmodelledCells.Use use) {
        return !unusable.containsKey(use.instance().type().text())
                && beyondGates(use).isEmpty();
    }

    private Optional<Problem> beyondGates(UnmodelledCells.Use use) {
        return Optional.ofNullable(definition(use.scope().block(), use.instance()))
                .filter(block -> !unusable.containsKey(block.name().text()))
                .flatMap(Subcircuit::beyondGates);
    }

    Problem blackBoxWarning(UnmodelledCells.Use use) {
        Word type = use.instance().type();
        String why = beyondGates(use)
                .map(problem -> "on line " + (problem.span().line() + 1) + ", " + problem.message())
                .orElseGet(() ->
                        blocks.containsKey(type.text()) && isMacro(use) ? "its module is empty" : "it " + lack(type));
        return Problem.warning(
                type.span(), "black-box", Phrases.quote(type.text()) + " is a black box with unknown outputs: " + why);
    }

    /** Why a type is neither a cell nor a block. */
    Problem refusal(UnmodelledCells.Use use) {
        Word type = use.instance().type();
        return beyondGates(use)
                .orElseGet(() -> Problem.error(
                        type.span(),
                        isMacro(use) ? "unknown-cell" : "unsupported",
                        "cell " + Phrases.quote(type.text()) + " " + lack(type)));
    }

    private String lack(Word type) {
        String reason = unusable.get(type.text());
        if (reason != null) {
            return reason;
        }
        String remedy = hasLibrary()
                ? " in the Liberty library"
                        + Spelling.nearest(type.text(), library.names())
                                .map(name -> "; did you mean " + Phrases.quote(name) + "?")
                                .orElse("; add the library that defines it with another --liberty FILE")
                : "; give the library that defines it with --liberty FILE";
        return "has no model" + remedy;
    }
}
