package faultline.server.design;

import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.netlist.Ports;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.server.design.scan.ClockDomains;
import faultline.server.design.scan.ScanRules;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds given tests that pulse two clocks together although one changes what the other captures. */
public final class ClockRaces {
    private static final int NAMES_SHOWN = 4;

    private final Design design;
    private final ClockDomains domains;
    private final Map<List<Integer>, BitSet> victims = new HashMap<>();

    private ClockRaces(Design design) {
        this.design = design;
        domains = design.behaviour().domains();
    }

    /** At the first of them. A test whose response has X for every such capture is safe. */
    public static Optional<Problem> warning(Design design, List<GivenTest> tests) {
        if (design.behaviour().clocks().clockPins().size() < 2 || !ScanRules.hasChains(design.netlist())) {
            return Optional.empty();
        }
        ClockRaces races = new ClockRaces(design);
        List<GivenTest> racing =
                tests.stream().filter(test -> races.pins(test).isPresent()).toList();
        return racing.stream().findFirst().map(first -> {
            List<String> names = races.pins(first).orElseThrow().stream()
                    .map(pin -> Phrases.quote(design.netlist().name(pin)))
                    .toList();
            return Problem.warning(
                    first.span(),
                    "clock-race",
                    "test " + first.name() + " pulses " + Phrases.firstOf(names, NAMES_SHOWN)
                            + " together, though one changes what another captures. It is judged as if they were exactly in step, so a good chip may fail it"
                            + (racing.size() == 1 ? "" : " (and " + (racing.size() - 1) + " more like it)"));
        });
    }

    /** The clocks that pulse in one cycle, if the response depends on their order. */
    private Optional<List<Integer>> pins(GivenTest test) {
        Ports ports = design.ports();
        String vector = design.vectors().text(test.vector());
        String response = test.response() == null
                ? "0".repeat(ports.responseWidth())
                : design.responses().text(test.response());
        for (int start : Stream.of(0, ports.vectorWidth() + 1)
                .filter(start -> start < vector.length())
                .toList()) {
            boolean saysNothing =
                    vector.substring(start, start + ports.inputCount()).matches("[01X]*");
            List<Integer> pulsing = design.behaviour().clocks().clockPins().keySet().stream()
                    .filter(pin -> saysNothing || vector.charAt(start + ports.vectorBit(pin)) == BitsSyntax.PULSE)
                    .toList();
            boolean isLaunch = start == 0 && vector.length() > ports.vectorWidth();
            if (victims.computeIfAbsent(pulsing, domains::racingUnder).stream()
                    .map(flipFlop -> ports.outputCount() + ports.vectorBit(flipFlop) - ports.inputCount())
                    .anyMatch(bit -> isLaunch ? !response.matches("X*") : response.charAt(bit) != 'X')) {
                return Optional.of(pulsing);
            }
        }
        return Optional.empty();
    }
}
