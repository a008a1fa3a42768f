package faultline.server.design;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Definition;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Ternary;
import faultline.solver.testing.RandomCircuits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DesignTest {
    /** The oracle reads the netlist's own statements, so it shares nothing with the lowering. */
    @Property(tries = 150, seed = "1")
    void theCircuitAnswersAsTheNetlistDoesUnderAnyFaults(@ForAll long seed, @ForAll boolean lowFirst) {
        Design design = Faultline.design(RandomNetlists.any(seed) + (lowFirst ? "#@ dialect mux-low-first\n" : ""));
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 12; i++) {
            Fault fault = i == 0 ? Fault.NONE : RandomCircuits.fault(design.circuit(), random, 3);
            Cube vector = RandomCircuits.vector(design.circuit(), random);
            Part part = new Part(design.netlist(), design.sites(fault), vector);
            assertThat(Ternary.response(design.circuit(), vector, fault))
                    .isEqualTo(Cube.of(
                            design.ports().responseWidth(),
                            bit -> part.into(design.ports().responseLoad(bit))));
        }
    }

    @Property(tries = 40, seed = "1")
    void everyFaultIsReadBackFromItsName(@ForAll long seed) {
        Design design = Faultline.design(RandomNetlists.any(seed));
        assertThat(design.allFaults())
                .allMatch(fault -> design.fault(design.name(fault)).equals(fault));
    }

    @Test
    void nothingCollapsesAcrossAMultiplexerATableOrAFlipFlop() {
        Design design = Faultline.design(
                "INPUT(s)\nINPUT(a)\nOUTPUT(y)\nm = MUX(s, a, q)\ny = LUT 0x1 (m)\nq = DFF(d)\nd = NOT(e)\nINPUT(e)");
        assertThat(design.names(design.faults()))
                .containsExactlyInAnyOrder(
                        "s/0", "s/1", "a/0", "a/1", "q/0", "q/1", "m/0", "m/1", "y/0", "y/1", "d/0", "d/1");
    }

    private record Part(Netlist netlist, List<StuckSite> faults, Cube vector) {
        int into(Load load) {
            Site site = netlist.siteFeeding(load);
            return stuckOr(site, stuckOr(Site.stem(site.signal()), driven(site.signal())));
        }

        private int stuckOr(Site site, int value) {
            return faults.stream()
                    .filter(fault -> fault.site().equals(site))
                    .map(fault -> fault.value() ? 1 : 0)
                    .findAny()
                    .orElse(value);
        }

        private int driven(int signal) {
            Definition definition = netlist.definition(signal);
            if (definition.type().isSetByVector()) {
                return vector.get(netlist.ports().vectorBit(signal));
            }
            int[] pins = IntStream.range(0, netlist.pinCount(signal))
                    .map(pin -> into(new Load.Pin(signal, pin)))
                    .toArray();
            int ones = Arrays.stream(pins).sum();
            boolean value = switch (definition.type()) {
                case AND, BUF, VDD -> ones == pins.length;
                case NAND, NOT, GND -> ones < pins.length;
                case OR -> ones > 0;
                case NOR -> ones == 0;
                case XOR -> ones % 2 == 1;
                case XNOR -> ones % 2 == 0;
                case MUX -> pins[(pins[0] == 1) == netlist.isMuxLowFirst() ? 2 : 1] == 1;
                default ->
                    definition
                            .table()
                            .testBit(IntStream.range(0, pins.length)
                                    .map(pin -> pins[pin] << pin)
                                    .sum());
            };
            return value ? 1 : 0;
        }
    }
}
