package faultline.server.design.lowering;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Bridge;
import faultline.grammar.netlist.Defect;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.StuckSite;
import faultline.server.design.scan.PulseSyntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a netlist is tested, and what its circuit must be ready for.
 *
 * @param models the faults that are listed
 * @param assumesScan whether a flip-flop outside the chains counts as scanned
 * @param given what tests and faults that are given may use, beyond what those models need
 * @param bridges every one that can be named; under their model, all of them are listed
 */
public record TestMode(
        Set<FaultModel> models,
        boolean launchesOnShift,
        boolean hasSlowPins,
        boolean assumesScan,
        Set<Feature> given,
        ImmutableSet<Bridge> bridges) {
    public enum Feature {
        STATED_PULSES,
        ONE_CYCLE,
        SECOND_CYCLE,
        STUCK_LINES,
        SLOW_LINES,
        /** The pairs that may be shorted were listed, and not only named here and there. */
        BRIDGE_LIST,
        /** Tests are made only for the models, although a claim names a slow line. */
        MODELS_ONLY
    }

    /** As the netlist's own lines say. */
    public static TestMode of(Netlist netlist) {
        Set<FaultModel> models = EnumSet.noneOf(FaultModel.class);
        netlist.soundAnnotations(Annotation.Model.class).forEach(line -> models.addAll(line.models()));
        return new TestMode(
                        models.isEmpty() ? Set.of(FaultModel.STUCK_AT) : models,
                        netlist.soundAnnotations(Annotation.Launch.class).stream()
                                .anyMatch(Annotation.Launch::onShift),
                        !netlist.soundAnnotations(Annotation.SlowPins.class).isEmpty(),
                        false,
                        Set.of(),
                        ImmutableSet.of())
                .acceptingLinesOf(netlist);
    }

    /** This mode, ready for the vectors and faults that a netlist's lines spell. */
    public TestMode acceptingLinesOf(Netlist netlist) {
        TestMode mode = this;
        List<Defect> named = new ArrayList<>();
        for (Annotation line : netlist.soundAnnotations()) {
            Optional<BitsSyntax> vector = PulseSyntax.vectorOf(netlist, line);
            mode = vector.isPresent() ? mode.accepting(netlist.ports().vector(vector.get())) : mode;
            line.faults().forEach(fault -> named.addAll(netlist.faultNames().resolve(fault)));
        }
        return mode.accepting(named);
    }

    /** The same test of the chip, for other faults alone. */
    public TestMode listing(FaultModel model, Collection<Bridge> others) {
        Set<Feature> kept = Stream.of(Feature.STATED_PULSES, Feature.ONE_CYCLE, Feature.SECOND_CYCLE)
                .filter(this::has)
                .collect(Collectors.toSet());
        return new TestMode(
                Set.of(model), launchesOnShift, hasSlowPins, assumesScan, kept, ImmutableSet.copyOf(others));
    }

    /** The same test of the chip, with two-cycle tests of slow lines and nothing else. */
    public TestMode forSlowLinesOnly() {
        return new TestMode(
                Set.of(FaultModel.TRANSITION),
                launchesOnShift,
                hasSlowPins,
                assumesScan,
                statedPulses(),
                ImmutableSet.of());
    }

    /** The same with one-cycle tests, for stuck lines and its bridges. */
    public TestMode forOneCycleOnly() {
        return new TestMode(Set.of(FaultModel.STUCK_AT), false, false, assumesScan, statedPulses(), bridges);
    }

    private Set<Feature> statedPulses() {
        return has(Feature.STATED_PULSES) ? Set.of(Feature.STATED_PULSES) : Set.of();
    }

    /** This mode, ready for a vector with this text. */
    public TestMode accepting(String vector) {
        TestMode pulsing = vector.indexOf(BitsSyntax.PULSE) >= 0 || vector.indexOf(BitsSyntax.IDLE) >= 0
                ? with(Feature.STATED_PULSES)
                : this;
        return pulsing.with(vector.indexOf(BitsSyntax.SECOND_CYCLE) >= 0 ? Feature.SECOND_CYCLE : Feature.ONE_CYCLE);
    }

    public TestMode accepting(Collection<? extends Defect> defects) {
        ImmutableSet<Bridge> all = ImmutableSet.<Bridge>builder()
                .addAll(bridges)
                .addAll(Iterables.filter(defects, Bridge.class))
                .build();
        TestMode mode = new TestMode(models, launchesOnShift, hasSlowPins, assumesScan, given, all);
        for (StuckSite line : Iterables.filter(defects, StuckSite.class)) {
            mode = mode.with(line.isSlow() ? Feature.SLOW_LINES : Feature.STUCK_LINES);
        }
        return mode;
    }

    public TestMode with(Feature feature) {
        return has(feature)
                ? this
                : new TestMode(
                        models,
                        launchesOnShift,
                        hasSlowPins,
                        assumesScan,
                        Sets.union(given, Set.of(feature)).immutableCopy(),
                        bridges);
    }

    public boolean has(Feature feature) {
        return given.contains(feature)
                || switch (feature) {
                    case STATED_PULSES, BRIDGE_LIST, MODELS_ONLY -> false;
                    case ONE_CYCLE -> plansOneCycle();
                    case SECOND_CYCLE -> has(Feature.SLOW_LINES);
                    case STUCK_LINES -> models.contains(FaultModel.STUCK_AT);
                    case SLOW_LINES -> models.contains(FaultModel.TRANSITION);
                };
    }

    /** Whether generated tests may have two cycles. */
    boolean plansTwoCycles() {
        return has(Feature.MODELS_ONLY) ? models.contains(FaultModel.TRANSITION) : has(Feature.SLOW_LINES);
    }
    /** Whether they may have one. */
    boolean plansOneCycle() {
        return !plansTwoCycles() || has(Feature.STUCK_LINES) || !bridges.isEmpty();
    }
}
