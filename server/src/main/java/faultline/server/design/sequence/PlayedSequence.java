package faultline.server.design.sequence;

import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextStream;
import faultline.server.design.Design;
import faultline.server.design.lowering.MachineLowering;
import faultline.solver.fault.Fault;
import faultline.solver.sequential.GoodMachine;
import faultline.solver.sequential.Machine;
import faultline.solver.sequential.Step;
import faultline.solver.sequential.Steps;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A design under a sequence, whose good machine has been compared with the recorded outputs. */
public final class PlayedSequence {
    private static final int MISMATCHES_KEPT = 12;

    private final Design design;
    private final SequenceFile file;
    private final boolean isWaveform;
    private final ClockedPins pins;
    private final MachineLowering lowering;
    private final Pass pass;

    /**
     * An output that was recorded otherwise than the good machine gives it.
     *
     * @param time in a waveform; else the line of the file
     */
    public record Mismatch(long cycle, long time, String pin, char expected, char recorded) {}

    /**
     * How the good machine fared.
     *
     * @param scope empty for a file of cycles
     * @param unit of a waveform's times
     * @param isDataFirst whether an edge sees the inputs that change at its very time
     * @param mismatches the first few
     * @param wrongResponses the strobes that have any
     * @param unknownBits the strobed bits that the good machine cannot tell
     * @param isWhole false if a limit cut the comparison short
     */
    public record Comparison(
            String file,
            boolean isWaveform,
            String scope,
            String unit,
            boolean isDataFirst,
            long cycles,
            List<Mismatch> mismatches,
            long wrongResponses,
            long wrongBits,
            long strobedBits,
            long unknownBits,
            boolean isWhole) {
        /** Those before the first mismatch. */
        public long soundCycles() {
            return mismatches.isEmpty() ? cycles : mismatches.get(0).cycle - 1;
        }

        public String spellTime(long time) {
            return isWaveform ? (time + " " + unit).strip() : "";
        }

        public String describe(Mismatch wrong) {
            return file
                    + (isWaveform
                            ? ": at " + spellTime(wrong.time) + " (cycle " + wrong.cycle + ")"
                            : ":" + wrong.time + ": in cycle " + wrong.cycle)
                    + ", " + Phrases.quote(wrong.pin) + " is " + wrong.recorded + ", but the netlist gives "
                    + wrong.expected;
        }
    }

    public PlayedSequence(Design design, SequenceFile file, Budget budget) {
        this.design = design;
        this.file = file;
        isWaveform = file.isWaveform();
        pins = new ClockedPins(design.netlist());
        lowering =
                new MachineLowering(design.netlist(), pins.storage, !isWaveform && pins.storage.hasOnlyUnshownClock());
        Pass clockFirst = new Pass(false, budget);
        // A testbench in C++ may set the inputs and the clock at once, and its flip-flops then see the new inputs.
        Pass dataFirst = isWaveform && clockFirst.wrongBits > 0 ? new Pass(true, budget) : clockFirst;
        pass = dataFirst.isWhole
                        && dataFirst.wrongBits < clockFirst.wrongBits
                        && dataFirst.unknownBits <= clockFirst.unknownBits
                ? dataFirst
                : clockFirst;
        if (pass.cycles == 0 && pass.isWhole) {
            throw new InputException(file.source().name()
                    + (isWaveform
                            ? ": no clock makes an edge in this waveform, so it has no cycles"
                            : " holds no cycles"));
        }
    }

    public Comparison comparison() {
        return new Comparison(
                file.source().name(),
                isWaveform,
                pass.heading.scope(),
                pass.heading.unit(),
                pass.isDataFirst,
                pass.cycles,
                List.copyOf(pass.mismatches),
                pass.wrongResponses,
                pass.wrongBits,
                pass.strobedBits,
                pass.unknownBits,
                pass.isWhole);
    }

    public Machine machine() {
        return lowering.machine();
    }

    public String firstState() {
        return lowering.firstState(file.first());
    }

    /** The design's faults as the machine's. */
    public List<Fault> inMachine(List<Fault> faults) {
        return faults.stream().map(this::inMachine).toList();
    }

    private Fault inMachine(Fault fault) {
        List<StuckSite> sites = design.sites(fault);
        if (sites.size() < fault.size() || sites.stream().anyMatch(StuckSite::isSlow)) {
            throw new InputException(
                    "a sequence or a waveform is graded for stuck-at faults only, not for " + design.name(fault));
        }
        return lowering.fault(sites);
    }

    /** The good machine after the cycles before the first mismatch. */
    public GoodMachine soundRun() {
        if (pass.mismatches.isEmpty()) {
            return pass.good;
        }
        GoodMachine good = new GoodMachine(machine(), firstState());
        steps(comparison().soundCycles()).play(step -> {
            good.take(step);
            return true;
        });
        return good;
    }

    /** The steps of the first cycles. */
    public Steps steps(long cycles) {
        return taker -> play(pass.isDataFirst, step -> step.cycle() <= cycles && taker.test(step));
    }

    private WaveformPlayer.Heading play(boolean isDataFirst, Predicate<Step> taker) {
        StepMaker steps = new StepMaker(pins, lowering.unknownCount(), withDrivers(taker));
        try (TextStream text = new TextStream(file.source())) {
            if (isWaveform) {
                return new WaveformPlayer(pins, steps, isDataFirst).play(text, file.scope());
            }
            new CyclePlayer(pins, steps).play(text);
            return new WaveformPlayer.Heading("", "");
        }
    }

    private Predicate<Step> withDrivers(Predicate<Step> taker) {
        if (!isWaveform || design.netlist().special().bidirectionals().isEmpty()) {
            return taker;
        }
        BidirectionalPorts ports = new BidirectionalPorts(pins, new GoodMachine(machine(), firstState()));
        return step -> taker.test(ports.driven(step));
    }

    /** One run of the good machine through the whole file. */
    private final class Pass {
        final boolean isDataFirst;
        final GoodMachine good = new GoodMachine(lowering.machine(), firstState());
        final WaveformPlayer.Heading heading;
        final List<Mismatch> mismatches = new ArrayList<>();
        long cycles;
        long wrongResponses;
        long wrongBits;
        long strobedBits;
        long unknownBits;
        boolean isWhole = true;

        Pass(boolean isDataFirst, Budget budget) {
            this.isDataFirst = isDataFirst;
            List<String> names = pins.outputNames();
            heading = play(isDataFirst, step -> {
                String outputs = good.take(step);
                if (step.recorded() != null) {
                    compare(step, outputs, step.recorded(), names);
                }
                isWhole = !budget.isInterrupted();
                return isWhole;
            });
        }

        private void compare(Step step, String outputs, String recorded, List<String> names) {
            cycles = step.cycle();
            long before = wrongBits;
            for (int bit = 0; bit < outputs.length(); bit++) {
                char known = outputs.charAt(bit);
                strobedBits += machine().logic().isMasked(bit) ? 0 : 1;
                unknownBits += known == 'X' && !machine().logic().isMasked(bit) ? 1 : 0;
                if (known != 'X'
                        && recorded.charAt(bit) != 'X'
                        && known != recorded.charAt(bit)
                        && wrongBits++ < MISMATCHES_KEPT) {
                    mismatches.add(
                            new Mismatch(step.cycle(), step.time(), names.get(bit), known, recorded.charAt(bit)));
                }
            }
            wrongResponses += wrongBits > before ? 1 : 0;
        }
    }
}
