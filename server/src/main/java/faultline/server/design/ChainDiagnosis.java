package faultline.server.design;

import com.google.common.collect.Iterables;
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
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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

    /** Up to so many ways to break the chains are all tried. Of more, the best break is added while that helps. */
    private static final int MOST_COMBINATIONS = 256;

    /** Breaks are named if they leave one in so many failures at most, since the part may have another fault too. */
    private static final int ONE_UNEXPLAINED_IN = 4;

    private final Design design;
    private final ScanPlan plan;
    private final List<Answer> answers;
    private final int inputs;
    private final int outputs;

    /**
     * A vector, what the part answered, and what it should have, as text. A bit that was not strobed is X.
     *
     * @param failsSomewhere whether the log says that it failed, and not where
     */
    record Answer(String vector, String response, String good, boolean failsSomewhere) {}

    private enum Kind {
        /** The way from one cell to the next is stuck. */
        LINK,
        /** So is the output of the cell before, which the logic sees too. */
        DRIVER,
        /** Nothing is known of the cells before. That covers any more breaks there, and cells whose clock is dead. */
        ANY
    }

    /**
     * A stuck link.
     *
     * @param link how many cells come after it
     * @param bit what would have to go in at scan-in to look the same
     */
    private record Break(ScanPlan.Chain chain, int link, char bit, Kind kind) {
        boolean isDriver() {
            return kind == Kind.DRIVER;
        }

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

    /** For a log with no failing chain test: the single stuck links that give exactly that log, or else the chains that may be broken. */
    List<ChainFault> possible() {
        boolean isLocated = answers.stream().noneMatch(Answer::failsSomewhere);
        List<Break> single = plan.chains().stream()
                .filter(chain -> isLocated)
                .flatMap(chain -> Stream.of('0', '1').flatMap(bit -> candidates(chain, bit).stream()))
                .filter(candidate -> mismatches(List.of(candidate), 0) == 0)
                .toList();
        if (!single.isEmpty()) {
            return describe(single, true);
        }
        List<Break> rough = roughBreaks();
        List<List<Break>> stuck = rough.stream()
                .map(one -> !isLocated || one.bit == 'X' || rough.size() == 1
                        ? List.<Break>of()
                        : candidates(one.chain, one.bit).stream()
                                .filter(candidate -> mismatches(replacing(rough, candidate), 0) == 0)
                                .toList())
                .toList();
        return stuck.stream().noneMatch(List::isEmpty)
                ? nearest(stuck)
                : rough.stream()
                        .map(
                                one -> unplaced(
                                        one.chain,
                                        "may be broken, perhaps at a clock or in several places; a log of the chain test would tell"))
                        .toList();
    }

    /** At most one for each chain, which between them explain the log or most of it. None if no breaks do. */
    private List<Break> roughBreaks() {
        List<List<Break>> choices =
                plan.chains().stream().map(this::roughChoices).toList();
        long failures = mismatches(List.of(), Long.MAX_VALUE);
        boolean triesAll =
                choices.stream().mapToDouble(own -> own.size() + 1).reduce(1, (a, b) -> a * b) <= MOST_COMBINATIONS;
        List<Break> best = List.of();
        long fewest = triesAll ? failures / ONE_UNEXPLAINED_IN + 1 : failures;
        List<List<Break>> tried = List.of(best);
        for (int size = 1; size <= choices.size() && fewest > 0 && !tried.isEmpty(); size++) {
            tried = tried.stream()
                    .flatMap(some -> choices.stream()
                            .flatMap(List::stream)
                            .map(more -> replacing(some, more))
                            .filter(more -> more.size() > some.size()))
                    .distinct()
                    .toList();
            for (List<Break> breaks : tried) {
                long mismatches = mismatches(breaks, fewest - 1);
                if (mismatches < fewest) {
                    best = breaks;
                    fewest = mismatches;
                }
            }
            tried = triesAll ? tried : best.size() == size ? List.of(best) : List.of();
        }
        return fewest <= failures / ONE_UNEXPLAINED_IN ? best : List.of();
    }

    /** Where the cells next to scan-in are stuck and fail, one break stands for all that may be wrong with them. */
    private List<Break> roughChoices(ScanPlan.Chain chain) {
        Stream<Break> stuck = Stream.of('0', '1').flatMap(bit -> {
            int bound = bound(chain, bit);
            return chain.cells().stream().skip(bound).anyMatch(this::mayHaveFailed)
                    ? Stream.of(new Break(chain, bound, bit, Kind.ANY))
                    : candidates(chain, bit).stream();
        });
        return Stream.concat(
                        stuck, Stream.of(new Break(chain, 0, 'X', Kind.ANY)).filter(any -> unloadsUnknowns(chain)))
                .toList();
    }

    private boolean mayHaveFailed(ScanPlan.Stage cell) {
        int bit = outputs + cell.index();
        return answers.stream()
                .anyMatch(answer -> answer.failsSomewhere
                        || (answer.response.charAt(bit) != 'X'
                                && answer.response.charAt(bit) != answer.good.charAt(bit)));
    }

    /** In a simulator, a cell that is never clocked fails every strobe, whatever is expected, and spoils most others. */
    private boolean unloadsUnknowns(ScanPlan.Chain chain) {
        Function<ScanPlan.Stage, Stream<String>> strobes = cell -> answers.stream()
                .map(answer -> "" + answer.good.charAt(outputs + cell.index())
                        + answer.response.charAt(outputs + cell.index()))
                .filter(both -> !both.contains("X"));
        Set<String> wrong = Set.of("01", "10");
        return strobes.apply(Iterables.getLast(chain.cells()))
                        .collect(Collectors.toSet())
                        .equals(wrong)
                && chain.cells().stream()
                                .flatMap(strobes)
                                .mapToInt(both -> wrong.contains(both) ? 1 : -1)
                                .sum()
                        >= 0;
    }

    /** The breaks in a fixed order, with this one for its chain. */
    private List<Break> replacing(List<Break> breaks, Break own) {
        return Stream.concat(
                        breaks.stream().filter(other -> !other.chain.name().equals(own.chain.name())), Stream.of(own))
                .sorted(Comparator.comparing(each -> each.chain.cells().get(0).index()))
                .toList();
    }

    private static ChainFault unplaced(ScanPlan.Chain chain, String what) {
        return new ChainFault(chain.name(), null, List.of(), List.of(), false, chain.name() + " " + what);
    }

    /** For one whose chain test fails. */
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
                        unplaced(
                                chain,
                                "fails its chain test, but not as a stuck link would; look at its clocks, its scan enable and its hold times"));
            }
        }
        faults.addAll(nearest(stuck));
        return faults;
    }

    /** Each chain's candidates are tried with the other chains broken at their first. */
    private List<ChainFault> nearest(List<List<Break>> stuck) {
        List<ChainFault> faults = new ArrayList<>();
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
        return Stream.concat(
                        IntStream.range(bound(chain, bit), length)
                                .boxed()
                                .flatMap(link -> Stream.of(
                                        new Break(chain, link, bit, Kind.LINK),
                                        new Break(chain, link, bit, Kind.DRIVER))),
                        Stream.of(new Break(chain, length, bit, Kind.LINK)))
                .toList();
    }

    private int bound(ScanPlan.Chain chain, char bit) {
        int bound = chain.cells().size();
        while (bound > 0
                && unloadsOnly(
                        chain.cells().get(bound - 1), chain.atPin(chain.cells().get(bound - 1), bit, true))) {
            bound--;
        }
        return bound;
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
                count += batch.get(i).failsSomewhere && passes(predicted, batch.get(i).good) ? 1 : 0;
            }
        }
        return count;
    }

    private static boolean passes(char[] predicted, String good) {
        return IntStream.range(0, predicted.length)
                .allMatch(bit -> good.charAt(bit) == 'X' || good.charAt(bit) == predicted[bit]);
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
            for (int position = 0; position < (stuck.isDriver() ? stuck.link + 1 : stuck.link); position++) {
                bits[inputs + cells.get(position).index()] = stuck.inCell(position);
            }
            for (int position = stuck.link; stuck.kind == Kind.ANY && position < cells.size(); position++) {
                bits[inputs + cells.get(position).index()] = 'X';
            }
            if (!stuck.isDriver() && stuck.link > 0 && shifts(vector)) {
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
            int scanOut = stuck.link > 0 || stuck.isDriver()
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
