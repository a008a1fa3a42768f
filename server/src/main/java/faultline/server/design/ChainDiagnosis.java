package faultline.server.design;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.tester.Playback;
import faultline.grammar.tester.ScanCells;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where a chain is stuck. A stuck link spoils the load of every cell after it, and the unload of every cell before it. So
 * the cell nearest to scan-in that unloaded another value bounds the place, and each link that is left is simulated against the log.
 */
final class ChainDiagnosis {
    /** Most wrong links are refuted by the first few patterns. */
    private static final int FIRST_BATCH = 8;

    private final Design design;
    private final ScanPlan plan;
    private final List<Answer> answers;
    private final int inputs;
    private final int outputs;

    /** A vector and what the part answered, as text. A bit that was not strobed is X. */
    record Answer(String vector, String response) {}

    /**
     * A stuck link.
     *
     * @param link how many cells come after it
     * @param bit what would have to go in at scan-in to look the same
     * @param isDriver whether the output of the cell before it is stuck, and not only the way from there
     */
    private record Break(ScanPlan.Chain chain, int link, char bit, boolean isDriver) {
        char inCell(int position) {
            return chain.atPin(chain.cells().get(position), bit, true);
        }

        char atScanOut() {
            return chain.inverted() == (bit == '1') ? '0' : '1';
        }

        int value() {
            return (link == 0 ? atScanOut() : inCell(link - 1)) - '0';
        }
    }

    ChainDiagnosis(Design design, ScanPlan plan, List<Answer> answers) {
        this.design = design;
        this.plan = plan;
        inputs = design.ports().inputCount();
        outputs = design.ports().outputCount();
        this.answers = answers;
    }

    /** For a log with no failing chain test: the single stuck links that give exactly that log. */
    List<ChainFault> possible() {
        return describe(
                plan.chains().stream()
                        .flatMap(chain -> Stream.of('0', '1').flatMap(bit -> candidates(chain, bit).stream()))
                        .filter(candidate -> mismatches(List.of(candidate), 0) == 0)
                        .toList(),
                true);
    }

    /** For one whose chain test fails. With several broken chains, each is tried with the others broken at their bounds. */
    List<ChainFault> located(List<Playback.Flush> strobed, Set<Playback.Flush> failed) {
        List<ChainFault> faults = new ArrayList<>();
        List<List<Break>> stuck = new ArrayList<>();
        for (int number :
                failed.stream().map(Playback.Flush::chain).distinct().sorted().toList()) {
            ScanPlan.Chain chain = plan.chains().get(number);
            Set<Boolean> seen = strobed.stream()
                    .filter(flush -> flush.chain() == number)
                    .map(flush -> flush.expected() != failed.contains(flush))
                    .collect(Collectors.toSet());
            if (seen.size() == 1) {
                stuck.add(candidates(chain, seen.contains(chain.inverted()) ? '0' : '1'));
            } else {
                faults.add(
                        new ChainFault(
                                chain.name(),
                                null,
                                List.of(),
                                List.of(),
                                false,
                                chain.name()
                                        + " fails its chain test, but not as a stuck link would; look at its clocks, its scan enable and its hold times"));
            }
        }
        for (List<Break> candidates : stuck) {
            List<Break> others = stuck.stream()
                    .map(each -> each.get(0))
                    .filter(other -> !candidates.contains(other))
                    .toList();
            List<Break> nearest = new ArrayList<>();
            long fewest = Long.MAX_VALUE;
            for (Break candidate : candidates) {
                long mismatches = mismatches(
                        Stream.concat(Stream.of(candidate), others.stream()).toList(), fewest);
                if (mismatches < fewest) {
                    nearest.clear();
                    fewest = mismatches;
                }
                if (mismatches == fewest) {
                    nearest.add(candidate);
                }
            }
            faults.addAll(describe(nearest, fewest == 0));
        }
        return faults;
    }

    /** The links before which every cell unloaded nothing but the stuck value, from the scan-out end. */
    private List<Break> candidates(ScanPlan.Chain chain, char bit) {
        int length = chain.cells().size();
        Break whole = new Break(chain, length, bit, false);
        int bound = length;
        while (bound > 0 && unloadsOnly(chain.cells().get(bound - 1), whole.inCell(bound - 1))) {
            bound--;
        }
        return Stream.concat(
                        IntStream.range(bound, length)
                                .boxed()
                                .flatMap(link -> Stream.of(
                                        new Break(chain, link, bit, false), new Break(chain, link, bit, true))),
                        Stream.of(whole))
                .toList();
    }

    private boolean unloadsOnly(ScanPlan.Stage cell, char value) {
        return answers.stream()
                .map(answer -> answer.response.charAt(outputs + cell.index()))
                .allMatch(seen -> seen == value || seen == 'X');
    }

    /** The bits in which a part with these breaks would answer otherwise. Counting stops once it is past {@code most}. */
    private long mismatches(List<Break> breaks, long most) {
        long count = 0;
        for (int start = 0, size = FIRST_BATCH;
                start < answers.size() && count <= most;
                start += size, size = Block.LANES) {
            List<Answer> batch = answers.subList(start, Math.min(answers.size(), start + size));
            List<Cube> captured = captured(
                    batch.stream().map(answer -> loaded(answer.vector, breaks)).toList());
            for (int i = 0; i < batch.size(); i++) {
                char[] predicted = unloaded(captured.get(i), breaks);
                String seen = batch.get(i).response;
                count += IntStream.range(0, predicted.length)
                        .filter(bit ->
                                predicted[bit] != 'X' && seen.charAt(bit) != 'X' && predicted[bit] != seen.charAt(bit))
                        .count();
            }
        }
        return count;
    }

    /** Bits that the tester may fill as it likes are simulated as unknown. */
    private List<Cube> captured(List<Cube> vectors) {
        return vectors.stream().allMatch(Cube::isFull)
                ? Responses.of(design.circuit(), vectors, Fault.NONE, Budget.unlimited())
                : vectors.stream()
                        .map(vector -> Ternary.response(design.circuit(), vector, Fault.NONE))
                        .toList();
    }

    /** A launch on shift moves one more bit over the link, so the cell before it counts as unknown. */
    private Cube loaded(String vector, List<Break> breaks) {
        char[] bits = vector.toCharArray();
        for (Break stuck : breaks) {
            List<ScanPlan.Stage> cells = stuck.chain.cells();
            for (int position = 0; position < (stuck.isDriver ? stuck.link + 1 : stuck.link); position++) {
                bits[inputs + cells.get(position).index()] = stuck.inCell(position);
            }
            if (!stuck.isDriver && stuck.link > 0 && shifts(vector)) {
                bits[stuck.link < cells.size() ? inputs + cells.get(stuck.link).index() : scanIn(stuck.chain)] = 'X';
            }
        }
        return design.vectors().parse(new String(bits));
    }

    private boolean shifts(String vector) {
        return plan.isWired()
                && plan.enables().stream()
                        .anyMatch(input ->
                                vector.charAt(input) == (plan.shiftValues().getOrDefault(input, false) ? '1' : '0'));
    }

    private int scanIn(ScanPlan.Chain chain) {
        return design.ports().vectorBit(design.netlist().signal(chain.scanIn()));
    }

    private char[] unloaded(Cube captured, List<Break> breaks) {
        char[] bits = design.responses().text(captured).toCharArray();
        for (Break stuck : breaks) {
            for (int position = stuck.link; position < stuck.chain.cells().size(); position++) {
                bits[outputs + stuck.chain.cells().get(position).index()] = stuck.inCell(position);
            }
            int scanOut = stuck.link > 0 || stuck.isDriver
                    ? -1
                    : design.netlist().outputSignals().indexOf(design.netlist().signal(stuck.chain.scanOut()));
            if (scanOut >= 0) {
                // The pin may have a function of its own outside the shifts.
                bits[scanOut] = bits[scanOut] == stuck.atScanOut() ? bits[scanOut] : 'X';
            }
        }
        return bits;
    }

    private List<ChainFault> describe(List<Break> breaks, boolean exact) {
        return Multimaps.index(Lists.reverse(breaks), stuck -> List.of(stuck.chain.name(), stuck.value()))
                .asMap()
                .values()
                .stream()
                .map(alike -> fault(List.copyOf(alike), exact))
                .toList();
    }

    /** Of breaks in one chain and at one value, from the scan-in end. */
    private ChainFault fault(List<Break> breaks, boolean exact) {
        Break first = breaks.get(0);
        ScanPlan.Chain chain = first.chain;
        List<String> instances = ScanCells.names(design.netlist());
        IntFunction<String> name = position -> position < 0
                ? chain.scanOut()
                : position == chain.cells().size()
                        ? chain.scanIn()
                        : instances.get(chain.cells().get(position).index());
        return new ChainFault(
                chain.name(),
                first.value(),
                breaks.stream()
                        .filter(stuck -> stuck.link > 0)
                        .map(stuck -> name.apply(stuck.link - 1))
                        .distinct()
                        .toList(),
                breaks.stream()
                        .filter(Break::isDriver)
                        .map(stuck -> name.apply(stuck.link))
                        .toList(),
                exact,
                chain.name() + " is stuck at " + first.value() + (exact ? "" : ", most likely") + " between "
                        + name.apply(first.link) + " and " + name.apply(breaks.get(breaks.size() - 1).link - 1)
                        + (exact ? "" : ", though that does not give the whole log"));
    }
}
