package faultline.grammar.hierarchy;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A Verilog module or a BLIF model, which its reader fills in. */
public final class Subcircuit {
    private final Word name;
    private final SizeLimit size;
    private final List<Bus> buses = new ArrayList<>();
    private final BitSet madeUp = new BitSet();
    private final BitSet undeclared = new BitSet();
    private final List<Port> ports = new ArrayList<>();
    private final Map<String, Port> portsByName = new HashMap<>();
    private final List<ModuleItem> elements = new ArrayList<>();
    private final List<ModuleItem.Instance> instances = new ArrayList<>();
    private final Set<String> usedTypes = new HashSet<>();
    private final Map<String, Subcircuit> variants = new HashMap<>();
    private @Nullable CellModel cell;
    private Span header;
    private Span end;
    private boolean isWhole = true;
    private int netCount;
    private long weight;
    private @Nullable InputException refusal;

    /** An added port is one that a conversion needed, and that the circuit does not have. */
    public record Port(Bus bus, Direction direction, boolean isSigned, boolean isAdded) {
        public String name() {
            return bus.name().text();
        }
    }

    /** All blocks of a file grow one {@code size}. */
    public Subcircuit(Word name, SizeLimit size) {
        this.name = name;
        this.size = size;
        header = name.span();
        end = name.span();
    }

    public Word name() {
        return name;
    }

    public Bus addBus(Word busName, Bus.@Nullable Range range) {
        if (range != null) {
            SizeLimit.requireWidth(range.width(), busName.span());
        }
        Bus bus = new Bus(busName, netCount, range);
        grow((long) bus.width() * SizeLimit.ofName(busName.text()), busName.span());
        buses.add(bus);
        netCount += bus.width();
        return bus;
    }

    /** A net that is only used. If nothing drives it, its name is most likely mistyped. */
    public Bus addUndeclaredNet(Word netName) {
        undeclared.set(netCount);
        return addBus(netName, null);
    }

    boolean isUndeclared(int net) {
        return undeclared.get(net);
    }

    /** A net that the file does not name. */
    public int addMadeUpNet(String wantedName, Span span) {
        madeUp.set(netCount);
        return addBus(Word.at(span, wantedName), null).first();
    }

    public void add(Port port) {
        ports.add(port);
        portsByName.put(port.name(), port);
    }

    public void add(ModuleItem element) {
        if (element instanceof ModuleItem.Instance instance) {
            size.grow(instance.count() - 1, element.span());
            instances.add(instance);
            usedTypes.add(instance.type().text());
        }
        grow(weightOf(element), element.span());
        elements.add(element);
    }

    private static long weightOf(ModuleItem element) {
        if (element instanceof ModuleItem.Gate gate) {
            return gate.gates().weight();
        } else if (element instanceof ModuleItem.Register register) {
            return register.next().weight();
        } else if (element instanceof ModuleItem.TriState driver) {
            return driver.enable().weight() + driver.data().weight();
        }
        return element instanceof ModuleItem.Latch latch
                ? latch.enable().weight() + latch.data().weight()
                : 1;
    }

    /** Notes why the block cannot be used. That matters only if the design holds it. */
    public void refuse(InputException reason) {
        refusal = refusal == null ? reason : refusal;
    }

    /** Lets the block's instances be cells of this model, though it cannot be unfolded. */
    public void standForCell(CellModel model) {
        cell = model;
    }

    @Nullable
    CellModel cell() {
        return cell;
    }

    /** Makes one instance a copy of its module as that is under the instance's parameters. */
    public void bind(ModuleItem.Instance instance, Subcircuit variant) {
        variants.put(instance.name().text(), variant);
    }

    @Nullable
    Subcircuit variantOf(ModuleItem.Instance instance) {
        return variants.get(instance.name().text());
    }

    public boolean isRefused() {
        return refusal != null;
    }

    /** Notes where the block's text opens and closes, and whether every statement between was read. */
    public void finish(Span opening, Span closing, boolean withoutErrors) {
        header = opening;
        end = closing;
        isWhole = withoutErrors;
    }

    ModuleText text() {
        List<Word> nets = buses.stream()
                .filter(bus -> !isMadeUp(bus.first()))
                .map(Bus::name)
                .toList();
        List<InstanceText> written = new ArrayList<>();
        for (ModuleItem element : elements) {
            InstanceText text = element instanceof ModuleItem.Instance instance
                    ? instance.text()
                    : element instanceof ModuleItem.Gate gate
                            ? gate.text()
                            : element instanceof ModuleItem.TriState driver ? driver.text() : null;
            if (text != null
                    && (written.isEmpty()
                            || !written.get(written.size() - 1).span().equals(text.span()))) {
                written.add(text);
            }
        }
        return new ModuleText(name, header, end, nets, written);
    }

    private void grow(long amount, Span where) {
        weight += amount;
        size.grow(amount, where);
    }

    /** Why the block is no netlist, if that is all that is wrong with it. */
    Optional<Problem> beyondGates() {
        return Optional.ofNullable(refusal)
                .map(reason -> reason.problems().get(0))
                .filter(problem -> problem.code().equals("unsupported"));
    }

    void requireUsable() {
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Whether the block declares outputs and says nothing about them. */
    boolean isBlackBox() {
        return refusal == null
                && isWhole
                && elements.isEmpty()
                && ports.stream().anyMatch(port -> port.direction == Direction.OUTPUT && !isAlsoInput(port));
    }

    private boolean isAlsoInput(Port output) {
        return ports.stream().anyMatch(port -> port.direction == Direction.INPUT && port.bus.equals(output.bus));
    }

    long weight() {
        return weight;
    }

    int netCount() {
        return netCount;
    }

    List<Bus> buses() {
        return buses;
    }

    Bus busOf(int net) {
        int low = 0;
        int high = buses.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (buses.get(middle).first() <= net) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return buses.get(low);
    }

    boolean isMadeUp(int net) {
        return madeUp.get(net);
    }

    public List<Port> ports() {
        return ports;
    }

    @Nullable
    Port port(String portName) {
        return portsByName.get(portName);
    }

    public List<ModuleItem> elements() {
        return elements;
    }

    Set<String> usedTypes() {
        return usedTypes;
    }

    public List<ModuleItem.Instance> instances() {
        return instances;
    }
}
