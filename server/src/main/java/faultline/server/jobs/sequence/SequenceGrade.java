package faultline.server.jobs.sequence;

import faultline.grammar.text.Phrases;
import faultline.server.design.sequence.PlayedSequence;
import faultline.server.jobs.Shard;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.sequential.SequenceDetections;
import faultline.solver.work.Seeds;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How each fault stands with a sequence. Every figure follows from the rows, so those of several jobs can be joined. */
public record SequenceGrade(PlayedSequence.Comparison comparison, List<Row> rows) {
    private static final int CURVE_POINTS = 100;

    /** For 95% confidence. */
    private static final double DEVIATIONS = 1.96;

    /**
     * One fault.
     *
     * @param module the path of the instance that holds it; empty for the top
     * @param cycle of its first detection, or else of its first possible one; else 0
     */
    public record Row(
            String fault, String module, FaultStatus status, SequenceDetections.Sign sign, long cycle, long time) {
        /** Why it is not detected. */
        public String reason() {
            return switch (sign) {
                case DETECTED -> "";
                case POSSIBLY_DETECTED -> "possibly detected";
                case NOT_SEEN -> "never seen";
                case NOT_EXCITED -> "never excited";
            };
        }

        public boolean isMissed() {
            return status != FaultStatus.DETECTED && status.countsAsTestable();
        }
    }

    public record Point(long cycle, int detected) {}

    public record ModuleCoverage(String module, int testable, int detected, BigDecimal coverage) {}

    /** The percentages between which the coverage of all faults lies, with 95% confidence. */
    public record Interval(BigDecimal low, BigDecimal high) {}

    public int count(FaultStatus status) {
        return (int) rows.stream().filter(row -> row.status == status).count();
    }

    /** Of the faults that count. */
    public int missed(SequenceDetections.Sign sign) {
        return (int)
                rows.stream().filter(row -> row.isMissed() && row.sign == sign).count();
    }

    public int testable() {
        return rows.size() - count(FaultStatus.REDUNDANT);
    }

    public BigDecimal coverage() {
        return Phrases.percent(count(FaultStatus.DETECTED), testable());
    }

    /** The cycle of each detection, in order. */
    public long[] detectionCycles() {
        return rows.stream()
                .filter(row -> row.status == FaultStatus.DETECTED)
                .mapToLong(Row::cycle)
                .sorted()
                .toArray();
    }

    /** The faults detected by a cycle, at each cycle that adds a hundredth of them, and at the last that adds any. */
    public List<Point> curve() {
        long[] cycles = detectionCycles();
        List<Point> points = new ArrayList<>();
        int shown = 0;
        for (int detected = 1; detected <= cycles.length; detected++) {
            if (detected == cycles.length
                    || (cycles[detected] > cycles[detected - 1] && detected - shown >= cycles.length / CURVE_POINTS)) {
                points.add(new Point(cycles[detected - 1], detected));
                shown = detected;
            }
        }
        return points;
    }

    /** Each with the faults that lie directly in it, those that miss the most first. */
    public List<ModuleCoverage> modules() {
        return rows.stream()
                .filter(row -> row.status.countsAsTestable())
                .collect(Collectors.groupingBy(Row::module, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(module -> {
                    int detected = (int) module.getValue().stream()
                            .filter(row -> !row.isMissed())
                            .count();
                    return new ModuleCoverage(
                            module.getKey(),
                            module.getValue().size(),
                            detected,
                            Phrases.percent(detected, module.getValue().size()));
                })
                .sorted(Comparator.comparingInt(module -> module.detected - module.testable))
                .toList();
    }

    /** Wilson's interval, where the rows are a random sample of so many faults. */
    public Interval interval(int population) {
        double share = testable() == 0 ? 0 : (double) count(FaultStatus.DETECTED) / testable();
        if (rows.size() >= population || testable() == 0) {
            return new Interval(rows.size() >= population ? coverage() : Phrases.percent(0, 1), coverage());
        }
        // A sample that is drawn without replacement is worth a larger one that is drawn with.
        double size = testable() * (population - 1.0) / (population - rows.size());
        double pull = DEVIATIONS * DEVIATIONS / size;
        double middle = (share + pull / 2) / (1 + pull);
        double reach = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Interval(
                BigDecimal.valueOf(100 * Math.max(0, middle - reach)).setScale(2, RoundingMode.FLOOR),
                BigDecimal.valueOf(100 * Math.min(1, middle + reach)).setScale(2, RoundingMode.CEILING));
    }

    /** So many of the faults, drawn at random and in their order. */
    public static List<Fault> sample(List<Fault> faults, int size, long seed) {
        int[] order = IntStream.range(0, faults.size()).toArray();
        Seeds.shuffle(order, Seeds.stream(seed, 0));
        return IntStream.of(order).limit(size).sorted().mapToObj(faults::get).toList();
    }

    /** From all the shares of one job, in their order. A comparison that a limit cut short stands for all. */
    public static SequenceGrade merged(List<SequenceGrade> shares) {
        return new SequenceGrade(
                Collections.min(shares, Comparator.comparing(share -> share.comparison.isWhole())).comparison,
                Shard.joined(shares.stream().map(SequenceGrade::rows).toList()));
    }
}
