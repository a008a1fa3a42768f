package faultline.solver.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.sequential.SequenceDetections.Sign;
import faultline.solver.testing.RandomCircuits;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SequenceDetectionsTest {
    /** One machine at a time, gate by gate. */
    private static final class Plain {
        final List<String> outputs = new ArrayList<>();
        boolean isExcited;
        private final Circuit circuit;
        private final Fault fault;
        private final Fault watched;
        private final char[] values;

        Plain(Machine machine, String first, List<Step> steps, Fault fault, Fault watched) {
            this.fault = fault;
            this.watched = watched;
            circuit = machine.logic();
            values = new char[circuit.nodeCount()];
            String state = first;
            for (Step step : steps) {
                for (int repeat = 0; ; repeat++) {
                    String inputs = repeat == 0
                            ? step.inputs()
                            : "0".repeat(machine.pulses()) + step.inputs().substring(machine.pulses());
                    String all = evaluate(inputs + state);
                    if (repeat == 0) {
                        outputs.add(step.recorded() == null ? "" : all.substring(0, machine.strobed()));
                    }
                    char[] next = all.substring(all.length() - machine.states()).toCharArray();
                    for (int bit = 0; repeat >= Machine.PATIENCE && bit < next.length; bit++) {
                        next[bit] = next[bit] == state.charAt(bit) ? next[bit] : 'X';
                    }
                    boolean rests = state.equals(new String(next)) && inputs.startsWith("0".repeat(machine.pulses()));
                    state = new String(next);
                    if (rests || !machine.settles()) {
                        break;
                    }
                }
            }
        }

        private String evaluate(String vector) {
            for (int node = 0; node < values.length; node++) {
                values[node] = onLine(node, node < vector.length() ? vector.charAt(node) : gate(node));
            }
            StringBuilder response = new StringBuilder();
            for (int bit = 0; bit < circuit.outputCount(); bit++) {
                response.append(values[circuit.outputNode(bit)]);
            }
            return response.toString();
        }

        private char gate(int node) {
            StringBuilder pins = new StringBuilder();
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                pins.append(onLine(circuit.branch(pin), values[circuit.pinSource(pin)]));
            }
            Logic logic = circuit.logic(node);
            boolean isDecided = !logic.isParity() && pins.indexOf(String.valueOf(logic.controllingValue())) >= 0;
            if (!isDecided && pins.indexOf("X") >= 0) {
                return 'X';
            }
            boolean value = logic.isParity()
                    ? pins.chars().filter(pin -> pin == '1').count() % 2 == 1
                    : isDecided == (logic.controllingValue() == 1);
            return value != logic.isInverting() ? '1' : '0';
        }

        private char onLine(int line, char arriving) {
            isExcited |= watched.valueOn(line) >= 0 && arriving == '1' - watched.valueOn(line);
            return fault.valueOn(line) < 0 ? arriving : (char) ('0' + fault.valueOn(line));
        }
    }

    private static String bits(SplittableRandom random, int count) {
        return random.ints(count, 0, 13)
                .mapToObj(draw -> draw == 0 ? "X" : String.valueOf(draw % 2))
                .collect(Collectors.joining());
    }

    @Property(tries = 150, seed = "1")
    void everyFaultFaresAsItDoesAlone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = RandomCircuits.of(random, 6, 8 + random.nextInt(30));
        int states = Math.min(circuit.outputCount() - 1, 1 + random.nextInt(3));
        Machine machine =
                new Machine(circuit, random.nextInt(2), states, circuit.outputCount() - states, random.nextInt(3) == 0);
        String first = bits(random, states);
        List<Step> steps = IntStream.rangeClosed(1, 16)
                .mapToObj(cycle -> new Step(
                        bits(random, machine.inputs()), random.nextInt(4) == 0 ? null : "", cycle, 10L * cycle))
                .toList();
        List<Fault> faults = new ArrayList<>(new FaultList(circuit).all());
        IntStream.range(0, 20).forEach(unused -> faults.add(RandomCircuits.fault(circuit, random, 3)));
        faults.removeIf(fault -> fault.size() == 0);

        GoodMachine played = new GoodMachine(machine, first);
        steps.forEach(played::take);
        SequenceDetections found = new SequenceDetections(
                played,
                faults,
                taker -> steps.stream().takeWhile(taker).forEach(step -> {}),
                16,
                Budget.unlimited().withThreads(1 + random.nextInt(2)));

        List<String> good = new Plain(machine, first, steps, Fault.NONE, Fault.NONE).outputs;
        for (int fault = 0; fault < faults.size(); fault++) {
            List<String> faulty = new Plain(machine, first, steps, faults.get(fault), Fault.NONE).outputs;
            int sure = firstCycle(good, faulty, "01");
            int possible = firstCycle(good, faulty, "X");
            Sign expected = sure > 0
                    ? Sign.DETECTED
                    : possible > 0
                            ? Sign.POSSIBLY_DETECTED
                            : new Plain(machine, first, steps, Fault.NONE, faults.get(fault)).isExcited
                                    ? Sign.NOT_SEEN
                                    : Sign.NOT_EXCITED;
            assertThat(found.sign(fault)).as(faults.get(fault).toString()).isEqualTo(expected);
            assertThat(found.cycle(fault)).isEqualTo(sure > 0 ? sure : possible);
        }
    }

    private static int firstCycle(List<String> good, List<String> faulty, String values) {
        for (int step = 0; step < good.size(); step++) {
            for (int bit = 0; bit < good.get(step).length(); bit++) {
                char right = good.get(step).charAt(bit);
                char given = faulty.get(step).charAt(bit);
                if (right != 'X' && given != right && values.indexOf(given) >= 0) {
                    return step + 1;
                }
            }
        }
        return 0;
    }
}
