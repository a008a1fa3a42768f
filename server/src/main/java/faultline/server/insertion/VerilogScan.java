package faultline.server.insertion;

import faultline.grammar.cells.CellModel;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.verilog.Identifiers;
import faultline.server.insertion.CellChoice.Kind;
import faultline.server.insertion.Insertion.Purpose;
import faultline.server.insertion.ModuleCopy.Net;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Inserts scan into a Verilog text: adds the ports, bypasses what a tester cannot control, and stitches the chains. */
public final class VerilogScan {
    private final Netlist netlist;
    private final ScanPins pins;
    private final Origins origins;
    private final CellChoice cells;
    private final AddedLogic logic;
    private final VerilogEdits text;
    private final ModuleCopy top;
    private final List<ScannedBit> bits = new ArrayList<>();
    private final List<Insertion.LeftOut> unscanned = new ArrayList<>();
    private final IdentityHashMap<CellModel, Optional<ShiftPins>> shiftPins = new IdentityHashMap<>();
    private final List<Insertion.LeftOut> untreated;
    private final TestControls controls;
    private final Map<String, Boolean> holds = new LinkedHashMap<>();
    private final Net shift;
    private int replaced;
    private double grownArea;

    private VerilogScan(Netlist netlist, ScanRequest request) {
        this.netlist = netlist;
        pins = new ScanPins(netlist, request);
        origins = new Origins(netlist);
        cells = new CellChoice(netlist.hardware().orElseThrow().written());
        logic = new AddedLogic(netlist, cells);
        text = new VerilogEdits(netlist);
        top = text.top();
        netlist.flipFlops().forEach(this::admit);
        // Asked for before the controls are chosen, the pin cannot turn out to be a clock or a reset.
        boolean hasTestMode = request.testMode() != null || pins.scanEnable.isNew() || pins.scanEnable.isShared();
        Optional<ScanPins.Pin> testMode = hasTestMode ? Optional.of(pins.testMode()) : Optional.empty();
        controls = new TestControls(
                netlist,
                bits,
                pins,
                request,
                cells.latch(true).or(() -> cells.latch(false)).isPresent());
        untreated = LatchesAndBuses.control(netlist, controls.bypasses());
        addPort("input", pins.scanEnable);
        holds.put(pins.scanEnable.name(), false);
        if (testMode.isPresent()
                || controls.bypasses().values().stream().anyMatch(bypass -> !bypass.isOnlyWhileShifting())) {
            addPort("input", pins.testMode());
            if (pins.testMode().isNew()) {
                holds.put(pins.testMode().name(), true);
            }
        }
        holds.putAll(controls.holds());
        controls.testPins().forEach(pin -> addPort("input", pin));
        pins.scanIns.forEach(pin -> addPort("input", pin));
        pins.scanOuts.forEach(pin -> addPort("output", pin));
        String enable = top.spell(pins.scanEnable.name());
        shift = new Net(
                top,
                pins.scanEnable.isShared()
                        ? logic.gate(
                                top, Purpose.PINS, Kind.AND, enable, testMode().text())
                        : enable,
                "scan_enable");
    }

    public static Insertion insert(Netlist netlist, ScanRequest request) {
        return new VerilogScan(netlist, request).insert();
    }

    private void admit(Hardware.FlipFlop flipFlop) {
        Instance cell = origins.driver(netlist.signal(flipFlop.signal()));
        if (cell != null
                && shiftPins
                        .computeIfAbsent(Objects.requireNonNull(cell.cell()), ShiftPins::of)
                        .isEmpty()) {
            unscanned.add(new Insertion.LeftOut(
                    flipFlop.signal(), "its cell has several bits or clocks, or no pin to shift from"));
        } else if (flipFlop.clock() == null || netlist.signal(flipFlop.clock().signal()) == Netlist.NO_SIGNAL) {
            throw new InputException(
                    netlist.definition(netlist.signal(flipFlop.signal())).span(),
                    "scan",
                    "this netlist was converted from one without a clock; insert scan into that one, and convert it then");
        } else {
            bits.add(ScannedBit.of(netlist, flipFlop));
        }
    }

    private void addPort(String direction, ScanPins.Pin pin) {
        if (pin.isNew() && !top.addPort(direction, pin.name()).equals(pin.name())) {
            throw new InputException(
                    top.text.name().span(),
                    "scan",
                    "the name " + Phrases.quote(pin.name()) + " is in use in this module; give "
                            + pins.flagOf(pin.name()).orElseThrow() + " another");
        }
    }

    private Insertion insert() {
        Map<String, String> ownOutputs = top.freeOutputs(pins.scanOuts.stream()
                .filter(pin -> !pin.isNew())
                .map(ScanPins.Pin::name)
                .toList());
        BufferTrees.hoisted(netlist, controls.bypasses()).forEach(this::bypass);
        // A cell of the second edge after one of the first would take a bit that came in with the same pulse.
        bits.sort(Comparator.comparing((ScannedBit bit) -> !controls.domain(bit).isTrailing())
                .thenComparing(bit -> controls.domain(bit).clock()));
        List<Insertion.Chain> chains = new ArrayList<>();
        for (List<ScannedBit> chain : Insertion.balanced(bits, pins.scanIns.size())) {
            String scanIn = pins.scanIns.get(chains.size()).name();
            ScanPins.Pin scanOut = pins.scanOuts.get(chains.size());
            String last = top.reach(stitch(new Net(top, top.spell(scanIn), "scan_in"), chain));
            if (scanOut.isShared()) {
                logic.drive(
                        top,
                        Purpose.PINS,
                        Kind.MULTIPLEXER,
                        top.spell(scanOut.name()),
                        shift.text(),
                        last,
                        Objects.requireNonNull(ownOutputs.get(scanOut.name())));
            } else {
                logic.drive(top, Purpose.PINS, Kind.BUFFER, top.spell(scanOut.name()), last);
            }
            chains.add(new Insertion.Chain(
                    scanIn, chain.stream().map(bit -> bit.flipFlop().signal()).toList(), scanOut.name()));
        }
        double area = cells.designArea();
        return new Insertion(
                text.edits(),
                chains,
                holds,
                List.copyOf(top.ports.keySet()),
                logic.counts(),
                replaced,
                new Insertion.Area(area, area + grownArea + logic.area()),
                unscanned,
                untreated);
    }

    private Net stitch(Net scanIn, List<ScannedBit> chain) {
        Net previous = scanIn;
        for (int i = 0; i < chain.size(); i++) {
            ScannedBit bit = chain.get(i);
            ModuleCopy module = text.of(bit.clock().scope());
            String source = module.reach(previous);
            String output = bit.clock() instanceof ControlPin.OfBlock edge
                    ? scanRegister(module, bit, edge.block(), source)
                    : scanCell(module, Objects.requireNonNull(bit.owner()), source);
            TestControls.Domain own = controls.domain(bit);
            TestControls.Domain next = controls.domain(chain.get(Math.min(i + 1, chain.size() - 1)));
            if (own.isTrailing() == next.isTrailing() && !own.equals(next)) {
                output = logic.lockUp(
                        module, netOn(bit.clock()).orElseThrow(), !bit.edge().value(), output);
            }
            previous = new Net(module, output, "scan_in");
        }
        return previous;
    }

    private String scanRegister(ModuleCopy module, ScannedBit bit, Span block, String source) {
        List<Hardware.Name> path = ((Hardware.Storage.Register) bit.flipFlop().storage()).path();
        Hardware.Name name = path.get(path.size() - 1);
        String register = Identifiers.spell(name.text())
                + (name.index().isPresent() ? "[" + name.index().getAsInt() + "]" : "");
        module.edit(block).shift(module.reach(shift), register, source);
        logic.counts().merge(Purpose.SCAN_DATA, 1, Integer::sum);
        return register;
    }

    /** Returns the net from which the next cell shifts. */
    private String scanCell(ModuleCopy module, Instance instance, String source) {
        CellModel model = Objects.requireNonNull(instance.cell());
        String type = instance.text().type().text();
        InstanceEdit edit = module.edit(instance);
        Optional<ScanCell> match = cells.scanCell(type, model).filter(cell -> !edit.isByPosition());
        if (match.isPresent()) {
            edit.retype(match.get().type(), match.get().pins());
            replaced++;
            grownArea += cells.area(match.get().type()) - cells.area(type);
        }
        ShiftPins shifting = match.map(ScanCell::shift)
                .or(() -> shiftPins.getOrDefault(model, Optional.empty()))
                .orElseThrow();
        boolean isDataUnused = shifting.forced().entrySet().stream()
                .anyMatch(pin -> Objects.requireNonNull(model.flipFlop()).scanEnable() != null
                        && origins.isOpenOrTied(instance, pin.getKey(), !pin.getValue()));
        edit.connect(
                instance,
                shifting.data(),
                edit.net(instance, shifting.data())
                        .filter(own -> !isDataUnused)
                        .map(own -> logic.gate(
                                module, Purpose.SCAN_DATA, Kind.MULTIPLEXER, module.reach(shift), source, own))
                        .orElse(source));
        shifting.forced()
                .forEach((pin, level) ->
                        bypass(new ControlPin.OfCell(instance, pin), Bypass.constant(Purpose.SCAN_DATA, level)));

        // Shifting from an output that is in use anyway keeps the flip-flop's name.
        String output = Collections.min(
                model.outputs().keySet(),
                Comparator.comparing((String pin) -> !isRead(instance, pin))
                        .thenComparing(pin -> !CellFunction.showsState(model, pin)));
        if (edit.net(instance, output).isEmpty()) {
            edit.connect(instance, output, module.addWire("scan_link"));
        }
        return edit.net(instance, output).orElseThrow();
    }

    private boolean isRead(Instance instance, String pin) {
        int signal = Optional.ofNullable(instance.nets().get(pin))
                .map(netlist::signal)
                .orElse(Netlist.NO_SIGNAL);
        return signal != Netlist.NO_SIGNAL && netlist.loadCount(signal) > 0;
    }

    private void bypass(ControlPin pin, Bypass bypass) {
        ModuleCopy module = text.of(pin.scope());
        Purpose purpose = bypass.purpose();
        String select = module.reach(bypass.isOnlyWhileShifting() ? shift : testMode());
        Hardware.Level only = bypass.only();
        if (only != null) {
            String input = module.reach(new Net(top, top.spell(only.signal()), "scan_reset"));
            select = logic.gate(
                    module, purpose, Kind.AND, select, logic.invertedIf(!only.value(), module, purpose, input));
        }
        boolean level = bypass.isInverted();
        String net;
        if (bypass.input() != null) {
            String input = module.reach(
                    new Net(top, top.spell(bypass.input()), purpose == Purpose.CLOCK ? "scan_clock" : "scan_reset"));
            net = logic.gate(
                    module,
                    purpose,
                    Kind.MULTIPLEXER,
                    select,
                    logic.invertedIf(bypass.isInverted(), module, purpose, input),
                    netOn(pin).orElse("1'b0"));
        } else if (pin instanceof ControlPin.OfCell at && origins.isOpenOrTied(at.cell(), at.pin(), !level)) {
            net = logic.invertedIf(!level, module, purpose, select);
        } else {
            net = logic.gate(
                    module,
                    purpose,
                    level ? Kind.OR : Kind.AND,
                    netOn(pin).orElseThrow(),
                    logic.invertedIf(!level, module, purpose, select));
        }
        if (pin instanceof ControlPin.OfCell at) {
            module.edit(at.cell()).connect(at.cell(), at.pin(), net);
        } else if (pin instanceof ControlPin.OfBlock edge) {
            module.edit(edge.block()).connect(edge.signal(), net);
        }
    }

    private Optional<String> netOn(ControlPin pin) {
        ModuleCopy module = text.of(pin.scope());
        if (pin instanceof ControlPin.OfBlock edge) {
            return Optional.of(module.edit(edge.block()).net(edge.signal()));
        }
        ControlPin.OfCell at = (ControlPin.OfCell) pin;
        return module.edit(at.cell()).net(at.cell(), at.pin());
    }

    /** A port that was there before is held only once something reads it. */
    private Net testMode() {
        holds.put(pins.testMode().name(), true);
        return new Net(top, top.spell(pins.testMode().name()), "test_mode");
    }
}
