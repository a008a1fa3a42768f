package faultline.server.jobs.signoff;

import com.google.common.base.Suppliers;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.netlist.PinList;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Csv;
import faultline.server.design.Design;
import faultline.server.design.signoff.ControlPins;
import faultline.server.design.signoff.Obstacles;
import faultline.server.design.signoff.ShiftFaults;
import faultline.solver.fault.CollapsedFaults;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.grading.Detections;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries the statuses of a job's faults over to the pins. If those are only some of the design's faults, the pin faults
 * that are equivalent to none of them are left out.
 */
public final class Signoff {
    private static final int NOT_LISTED = -1;

    private final Design design;
    private final Netlist netlist;
    private final List<Fault> faults;
    private final List<FaultStatus> statuses;
    private final Supplier<Detections> detections;
    private final List<String> patterns;
    private final CollapsedFaults classes;
    private final int[] listedOfClass;
    private final boolean isWhole;
    private final List<PinDefect> defects = new ArrayList<>();
    private final @Nullable ControlPins controls;
    private final @Nullable ShiftFaults shift;
    private final BitSet feedsClock = new BitSet();
    private final Supplier<Obstacles> constants;
    private final Supplier<Obstacles> holds;

    /**
     * One fault of one pin.
     *
     * @param reason empty for one that a pattern shows
     * @param pattern the index of the first that does, or -1
     */
    public record PinFault(NetlistPin pin, PinDefect defect, PinClass kind, String reason, int pattern) {}

    /** Only the reports ask for the {@code detections}, and for the names of the {@code patterns}. */
    public Signoff(
            Design design,
            List<Fault> faults,
            List<FaultStatus> statuses,
            Supplier<Detections> detections,
            List<String> patterns) {
        this.design = design;
        this.faults = faults;
        this.statuses = statuses;
        this.detections = detections;
        this.patterns = patterns;
        netlist = design.netlist();
        constants = Suppliers.memoize(() -> new Obstacles(design.netlist(), false));
        holds = Suppliers.memoize(() -> new Obstacles(design.netlist(), true));
        classes = design.indexedFaults();
        listedOfClass = new int[classes.size()];
        Arrays.fill(listedOfClass, NOT_LISTED);
        int listed = 0;
        for (int index = 0; index < faults.size(); index++) {
            int collapsed = faults.get(index).isSingle() ? classes.classOf(faults.get(index)) : -1;
            if (collapsed >= 0 && listedOfClass[collapsed] == NOT_LISTED) {
                listedOfClass[collapsed] = index;
                listed++;
            }
        }
        isWhole = listed == classes.size();
        shift = ShiftFaults.of(design).orElse(null);
        markClockLogic();
        for (PinDefect defect : PinDefect.values()) {
            if (design.mode().models().contains(defect.isSlow ? FaultModel.TRANSITION : FaultModel.STUCK_AT)) {
                defects.add(defect);
            }
        }
        controls = defects.contains(PinDefect.SLOW_TO_RISE) ? new ControlPins(netlist) : null;
    }

    /** Those of the design's fault models. */
    public List<PinDefect> defects() {
        return defects;
    }

    private void markClockLogic() {
        for (Hardware.FlipFlop flipFlop : netlist.flipFlops()) {
            if (flipFlop.clock() != null && netlist.signal(flipFlop.clock().signal()) != Netlist.NO_SIGNAL) {
                feedsClock.set(netlist.signal(flipFlop.clock().signal()));
            }
        }
        for (int position = netlist.signalCount() - 1; position >= 0 && !feedsClock.isEmpty(); position--) {
            int signal = netlist.inOrder(position);
            for (int pin = 0;
                    feedsClock.get(signal) && !netlist.type(signal).isFlipFlop() && pin < netlist.pinCount(signal);
                    pin++) {
                feedsClock.set(netlist.pinSource(signal, pin));
            }
        }
    }

    public Netlist netlist() {
        return netlist;
    }

    public List<String> patterns() {
        return patterns;
    }

    /** Whether every pin is counted, and not only those of a list. */
    public boolean isWhole() {
        return isWhole;
    }

    /** Whether the design has flip-flops but no chains of its own, and is scored as if it had. */
    public boolean assumesScan() {
        return shift != null
                ? !shift.hasChains()
                : netlist.ports().flipFlopCount() > 0 && netlist.flipFlops().isEmpty();
    }

    public PinTally tally() {
        PinTally tally = new PinTally();
        BitSet doubtful = doubtfulSignals();
        PinList.forEach(netlist, pin -> {
            if (pin.site() != null && !doubtful.get(pin.signal()) && !netlist.hasNoFaults(pin.signal())) {
                tally.add(PinClass.SIMULATED, defects.size());
                return;
            }
            for (PinDefect defect : defects) {
                int listed = listed(pin, defect);
                if (counts(pin, defect, listed)) {
                    tally.add(classOf(pin, defect, listed));
                }
            }
        });
        return tally;
    }

    /** All faults of the other signals are DS. Looking up each of them would add a twentieth to a short run. */
    private BitSet doubtfulSignals() {
        BitSet signals = new BitSet();
        if (shift != null
                || controls != null
                || !isWhole
                || design.hasClocksOrUnknowns()
                || Collections.frequency(statuses, FaultStatus.DETECTED) < 0.9 * faults.size()) {
            signals.set(0, netlist.signalCount());
            return signals;
        }
        for (int index = 0; index < faults.size(); index++) {
            if (statuses.get(index) != FaultStatus.DETECTED && faults.get(index).isSingle()) {
                for (Fault member : design.collapsedWith(faults.get(index))) {
                    if (design.has(member)) {
                        signals.set(design.site(member).site().signal());
                    }
                }
            }
        }
        return signals;
    }

    public void forEach(Consumer<PinFault> visitor) {
        PinList.forEach(netlist, pin -> faultsOf(pin).forEach(visitor));
    }

    public List<PinFault> faultsOf(NetlistPin pin) {
        List<PinFault> own = new ArrayList<>(defects.size());
        for (PinDefect defect : defects) {
            int listed = listed(pin, defect);
            if (counts(pin, defect, listed)) {
                PinClass kind = classOf(pin, defect, listed);
                String reason = switch (kind) {
                    case SIMULATED -> "";
                    case IMPLIED -> isOnClock(pin) ? "clock" : "shift path";
                    case UNDETECTABLE ->
                        listed == NOT_LISTED
                                ? "unused"
                                : constants
                                        .get()
                                        .to(pin, defect.value, defect.isSlow)
                                        .orElse("redundant");
                    case UNTESTABLE ->
                        listed == NOT_LISTED || isOnClock(pin)
                                ? "clock logic"
                                : holds.get()
                                        .to(pin, defect.value, defect.isSlow)
                                        .orElse(
                                                defect.isSlow
                                                        ? "no two cycles launch and capture it"
                                                        : "holds or unknown values together");
                    case UNDETECTED -> "missed by these patterns";
                    case UNDECIDED -> "undecided";
                };
                own.add(new PinFault(
                        pin,
                        defect,
                        kind,
                        reason,
                        kind == PinClass.SIMULATED ? detections.get().first(listed) : -1));
            }
        }
        return own;
    }

    private boolean counts(NetlistPin pin, PinDefect defect, int listed) {
        return (isWhole || listed != NOT_LISTED) && !(defect.isSlow && controls != null && controls.has(pin));
    }

    /** The index of the job's fault that is equivalent to this one. */
    private int listed(NetlistPin pin, PinDefect defect) {
        if (pin.site() == null || netlist.hasNoFaults(pin.signal())) {
            return NOT_LISTED;
        }
        int collapsed = classes.classOf(design.fault(new StuckSite(pin.site(), defect.value, defect.isSlow)));
        return collapsed < 0 ? NOT_LISTED : listedOfClass[collapsed];
    }

    private boolean isImplied(NetlistPin pin, PinDefect defect, int listed) {
        if (shift == null) {
            return netlist.flipFlops().isEmpty() && listed == NOT_LISTED && isOnClock(pin);
        } else if (!defect.isSlow) {
            return shift.failsChainTest(pin, defect.value);
        }
        // Shifting is slow, so a test at speed says more.
        return shift.hasChains()
                && (listed == NOT_LISTED || statuses.get(listed) != FaultStatus.DETECTED)
                && shift.failsChainTest(pin, false)
                && shift.failsChainTest(pin, true);
    }

    private PinClass classOf(NetlistPin pin, PinDefect defect, int listed) {
        if (isImplied(pin, defect, listed)) {
            return PinClass.IMPLIED;
        }
        return switch (listed == NOT_LISTED ? FaultStatus.REDUNDANT : statuses.get(listed)) {
            case DETECTED -> PinClass.SIMULATED;
            case UNDETECTED -> PinClass.UNDETECTED;
            case UNDECIDED -> PinClass.UNDECIDED;
            case UNTESTABLE -> PinClass.UNTESTABLE;
            // A proof on the data says nothing of what the fault does to a clock.
            case REDUNDANT -> isOnClock(pin) ? PinClass.UNTESTABLE : PinClass.UNDETECTABLE;
        };
    }

    private boolean isOnClock(NetlistPin pin) {
        if (pin.site() == null) {
            return !pin.clocked().isEmpty();
        } else if (pin.load() instanceof Load.Pin load) {
            return !netlist.type(load.gate()).isFlipFlop() && isOnClock(load.gate());
        }
        return pin.load() == null && isOnClock(pin.signal());
    }

    private boolean isOnClock(int signal) {
        return feedsClock.get(signal) || netlist.isClockOnly(signal);
    }

    /** The columns {@code pin,stuck,class,reason,pattern}. */
    public void writeCsv(Appendable out) throws IOException {
        out.append(Csv.row(List.of("pin", "stuck", "class", "reason", "pattern")));
        try {
            forEach(fault -> {
                try {
                    out.append(Csv.row(List.of(
                            fault.pin.name(netlist),
                            fault.defect.cell,
                            fault.kind.code(),
                            fault.reason,
                            fault.pattern < 0 ? "" : patterns.get(fault.pattern))));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
