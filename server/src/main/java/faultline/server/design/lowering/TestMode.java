package faultline.server.design.lowering;

import com.google.common.collect.Sets;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Netlist;
import faultline.server.design.scan.PulseSyntax;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * How a netlist is tested, and what its circuit must be ready for.
 *
 * @param models the faults that are listed
 * @param assumesScan whether a flip-flop outside the chains counts as scanned
 * @param given what tests and faults that are given may use, beyond what those models need
 */
public record TestMode(
        Set<FaultModel> models, boolean launchesOnShift, boolean hasSlowPins, boolean assumesScan, Set<Feature> given) {
    public enum Feature {
        STATED_PULSES,
        SECOND_CYCLE,
        STUCK_LINES,
        SLOW_LINES
    }

    /** As the netlist's own lines say. */
    public static TestMode of(Netlist netlist) {
        Set<FaultModel> models = EnumSet.noneOf(FaultModel.class);
        netlist.soundAnnotations(Annotation.Model.class).forEach(line -> models.addAll(line.models()));
        TestMode mode = new TestMode(
                models.isEmpty() ? Set.of(FaultModel.STUCK_AT) : models,
                netlist.soundAnnotations(Annotation.Launch.class).stream().anyMatch(Annotation.Launch::onShift),
                !netlist.soundAnnotations(Annotation.SlowPins.class).isEmpty(),
                false,
                Set.of(Feature.STUCK_LINES));
        for (Annotation line : netlist.soundAnnotations()) {
            Optional<BitsSyntax> vector = PulseSyntax.vectorOf(netlist, line);
            mode = vector.isPresent() ? mode.accepting(netlist.ports().vector(vector.get())) : mode;
        }
        return mode;
    }

    public TestMode assumingScan(boolean assumed) {
        return new TestMode(models, launchesOnShift, hasSlowPins, assumed, given);
    }

    /** This mode, ready for a vector with this text. */
    public TestMode accepting(String vector) {
        TestMode pulsing = vector.indexOf(BitsSyntax.PULSE) >= 0 || vector.indexOf(BitsSyntax.IDLE) >= 0
                ? with(Feature.STATED_PULSES)
                : this;
        return vector.indexOf(BitsSyntax.SECOND_CYCLE) >= 0 ? pulsing.with(Feature.SECOND_CYCLE) : pulsing;
    }

    public TestMode with(Feature feature) {
        return has(feature)
                ? this
                : new TestMode(
                        models,
                        launchesOnShift,
                        hasSlowPins,
                        assumesScan,
                        Sets.union(given, Set.of(feature)).immutableCopy());
    }

    public boolean has(Feature feature) {
        return given.contains(feature)
                || switch (feature) {
                    case STATED_PULSES -> false;
                    case SECOND_CYCLE -> has(Feature.SLOW_LINES);
                    case STUCK_LINES -> models.contains(FaultModel.STUCK_AT);
                    case SLOW_LINES -> models.contains(FaultModel.TRANSITION);
                };
    }
}
