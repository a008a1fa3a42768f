package faultline.server.jobs.signoff;

import com.google.common.base.Suppliers;
import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.NetlistPin;
import faultline.grammar.netlist.PinList;
import faultline.grammar.text.Csv;
import faultline.server.design.Design;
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
    private final List<FaultStatus> statuses;
    private final Supplier<Detections> detections;
    private final List<String> patterns;
    private final CollapsedFaults classes;
    private final int[] listedOfClass;
    private final boolean isWhole;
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
    public record PinFault(NetlistPin pin, boolean stuck, PinClass kind, String reason, int pattern) {}

    /** Only the reports ask for the {@code detections}, and for the names of the {@code patterns}. */
    public Signoff(
            Design design,
            List<Fault> faults,
            List<FaultStatus> statuses,
            Supplier<Detections> detections,
            List<String> patterns) {
        this.design = design;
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
        shift = ShiftFaults.of(netlist).orElse(null);
        markClockLogic();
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
        PinList.forEach(netlist, pin -> {
            for (int stuck = 0; stuck < 2; stuck++) {
                int listed = listed(pin, stuck == 1);
                if (isWhole || listed != NOT_LISTED) {
                    tally.add(classOf(pin, stuck == 1, listed));
                }
            }
        });
        return tally;
    }

    public void forEach(Consumer<PinFault> visitor) {
        PinList.forEach(netlist, pin -> faultsOf(pin).forEach(visitor));
    }

    public List<PinFault> faultsOf(NetlistPin pin) {
        List<PinFault> faults = new ArrayList<>(2);
        for (boolean stuck : new boolean[] {false, true}) {
            int listed = listed(pin, stuck);
            if (isWhole || listed != NOT_LISTED) {
                PinClass kind = classOf(pin, stuck, listed);
                String reason = switch (kind) {
                    case SIMULATED -> "";
                    case IMPLIED -> isOnClock(pin) ? "clock" : "shift path";
                    case UNDETECTABLE ->
                        listed == NOT_LISTED
                                ? "unused"
                                : constants.get().to(pin, stuck).orElse("redundant");
                    case UNTESTABLE ->
                        listed == NOT_LISTED || isOnClock(pin)
                                ? "clock logic"
                                : holds.get().to(pin, stuck).orElse("holds or unknown values together");
                    case UNDETECTED -> "missed by these patterns";
                    case UNDECIDED -> "undecided";
                };
                faults.add(new PinFault(
                        pin,
                        stuck,
                        kind,
                        reason,
                        kind == PinClass.SIMULATED ? detections.get().first(listed) : -1));
            }
        }
        return faults;
    }

    /** The index of the job's fault that is equivalent to this one. */
    private int listed(NetlistPin pin, boolean stuck) {
        if (pin.site() == null || netlist.hasNoFaults(pin.signal())) {
            return NOT_LISTED;
        }
        int collapsed = classes.classOf(design.fault(pin.site(), stuck));
        return collapsed < 0 ? NOT_LISTED : listedOfClass[collapsed];
    }

    private PinClass classOf(NetlistPin pin, boolean stuck, int listed) {
        if (shift != null
                ? shift.failsChainTest(pin, stuck) && (!design.hasOnlySlowLines() || isOnClock(pin))
                : netlist.flipFlops().isEmpty() && listed == NOT_LISTED && isOnClock(pin)) {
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
                            fault.stuck ? "1" : "0",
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
