package faultline.solver.generation.shortest;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.circuit.Logic;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Simulator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Collects the bits of one vector that chosen values need, by tracing them back through good and faulty parts. */
final class CareBits {
    private static final int HIGHEST_COST = 1 << 20;

    private final Circuit circuit;
    private final Simulator simulator;
    private final Cube vector;
    private final Cube.Builder bits;
    /** Roughly how many bits each node's good value needs. */
    private final int[] cost;

    private final BitSet tracedGood = new BitSet();
    private IntIntHashMap tracedFaulty = new IntIntHashMap();
    private IntIntHashMap flipped = new IntIntHashMap();
    private final IntStack failingOutputs = new IntStack();
    private final IntStack stack = new IntStack();
    private Fault fault = Fault.NONE;
    private int firstSite;

    /** Loads the simulator, which must be left alone while bits are collected. */
    CareBits(Simulator simulator, Cube vector) {
        this.circuit = simulator.circuit();
        this.simulator = simulator;
        this.vector = vector;
        bits = new Cube.Builder(vector.width());
        cost = new int[circuit.nodeCount()];
        simulator.load(Block.of(List.of(vector)));
        for (int node = 0; node < cost.length; node++) {
            cost[node] = node < circuit.inputCount() ? 1 : estimate(node);
        }
        circuit.constraints().forEach(constraint -> keepValue(Fault.NONE, constraint.node()));
    }

    Cube cube() {
        return bits.build();
    }

    /** The vector must detect the fault. */
    void keepDetection(Fault detected) {
        inject(detected);
        int output = Arrays.stream(failingOutputs.toArray())
                .reduce((a, b) -> price(b) < price(a) ? b : a)
                .orElseThrow();
        trace(output, false);
        trace(output, true);
    }

    /** Keeps a node's value in a part with the fault. */
    void keepValue(Fault part, int node) {
        inject(part);
        trace(node, true);
    }

    private void inject(Fault injected) {
        fault = injected;
        firstSite = injected.sites(circuit).min().orElse(circuit.nodeCount());
        flipped = new IntIntHashMap();
        tracedFaulty = new IntIntHashMap();
        failingOutputs.clear();
        simulator.flippedNodes(injected, (node, lanes) -> {
            flipped.put(node, 1);
            if (circuit.visibleBit(node) >= 0) {
                failingOutputs.add(node);
            }
        });
        injected.guards(circuit).forEach(guard -> trace(guard, false));
    }

    private int estimate(int gate) {
        int deciding = decidingPin(gate, false);
        int sum = 0;
        for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate); pin++) {
            sum = Math.min(HIGHEST_COST, sum + cost[circuit.pinSource(pin)]);
        }
        return deciding >= 0 ? cost[circuit.pinSource(deciding)] : sum;
    }

    private int price(int node) {
        return tracedGood.get(node) ? 0 : cost[node];
    }

    private void trace(int top, boolean faulty) {
        need(top, faulty);
        while (!stack.isEmpty()) {
            boolean inFaulty = (stack.peek() & 1) == 1;
            int node = stack.pop() >> 1;
            if (node < circuit.inputCount()) {
                bits.set(node, vector.get(node));
            }
            int deciding = decidingPin(node, inFaulty);
            for (int pin = circuit.pinStart(node); pin < circuit.pinEnd(node); pin++) {
                if ((deciding < 0 || pin == deciding) && stuckValue(pin, inFaulty) < 0) {
                    need(circuit.pinSource(pin), inFaulty);
                }
            }
        }
    }

    private void need(int node, boolean faulty) {
        boolean inFaulty = faulty && node >= firstSite && !circuit.isTap(node);
        if (!inFaulty && !tracedGood.get(node)) {
            tracedGood.set(node);
            stack.add(2 * node);
        } else if (inFaulty && tracedFaulty.get(node) == 0 && heldAt(node) < 0) {
            tracedFaulty.put(node, 1);
            stack.add(2 * node + 1);
        }
    }

    /** The cheapest pin that decides the gate by itself, or -1. */
    private int decidingPin(int gate, boolean faulty) {
        Logic logic = circuit.logic(gate);
        int best = -1;
        int bestPrice = Integer.MAX_VALUE;
        for (int pin = circuit.pinStart(gate); pin < circuit.pinEnd(gate) && !logic.isParity(); pin++) {
            int source = circuit.pinSource(pin);
            int stuck = stuckValue(pin, faulty);
            int value = stuck >= 0 ? stuck : (int) (simulator.value(source) & 1) ^ (faulty ? flipped.get(source) : 0);
            int price = stuck >= 0 || (faulty && tracedFaulty.get(source) != 0) ? -1 : price(source);
            if (value == logic.controllingValue() && price < bestPrice) {
                best = pin;
                bestPrice = price;
            }
        }
        return best;
    }

    private int stuckValue(int pin, boolean faulty) {
        return faulty ? heldAt(circuit.branch(pin)) : -1;
    }

    /** The value at which the fault holds a line under this vector, or -1. */
    private int heldAt(int line) {
        int value = fault.valueOn(line);
        return value >= 0 && (simulator.holding(fault, line) & 1) != 0 ? value : -1;
    }
}
