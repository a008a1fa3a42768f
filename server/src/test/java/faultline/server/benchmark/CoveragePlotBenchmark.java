package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Detections;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints, as SVG, how coverage climbs with the vectors of a circuit's sets. Argument: the circuit, by default c7552. */
public final class CoveragePlotBenchmark {
    private static final int LEFT = 56;
    private static final int TOP = 36;
    private static final int WIDTH = 560;
    private static final int HEIGHT = 260;
    private static final int LOWEST_PERCENT = 60;
    private static final long WORK = 1_000_000;

    private final Circuit circuit;
    private final List<Fault> testable;
    private final int shownVectors;
    private int curves;

    private CoveragePlotBenchmark(Circuit circuit, List<Fault> testable, int shownVectors) {
        this.circuit = circuit;
        this.testable = testable;
        this.shownVectors = shownVectors;
    }

    public static void main(String[] arguments) {
        String name = arguments.length > 0 ? arguments[0] : "c7552";
        Design design =
                new Design(BenchReader.read(TextFile.read(Shared.circuit(name)).source()));
        Circuit circuit = design.circuit();
        List<Fault> faults = design.faults();
        Budget budget = Budget.unlimited().withThreads(Runtime.getRuntime().availableProcessors());
        TestSet fast = Atpg.generate(circuit, faults, Effort.FAST, 1, budget);
        TestSet best = Atpg.generate(circuit, faults, Effort.MAX, 1, budget.withWorkLimit(WORK));
        int shown = 40 * (fast.vectors().size() / 40 + 1);
        SplittableRandom random = new SplittableRandom(1);
        List<Cube> atRandom = Stream.generate(
                        () -> Cube.unspecified(circuit.inputCount()).filled(random))
                .limit(shown)
                .toList();

        CoveragePlotBenchmark plot = new CoveragePlotBenchmark(
                circuit,
                Arrays.stream(fast.faultsThatAre(FaultStatus.DETECTED))
                        .mapToObj(faults::get)
                        .toList(),
                shown);
        plot.open("Testable faults of " + name + " detected, against vectors applied");
        plot.curve("--effort max", best.vectors(), "#0b5cad", "none");
        plot.curve("--effort fast", fast.vectors(), "#c25400", "7 4");
        plot.curve("random", atRandom, "#555555", "2 3");
        System.out.println("</svg>");
    }

    private void open(String title) {
        print(
                "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='340' font-family='sans-serif' font-size='12'>");
        print("<title>" + title + "</title><rect width='640' height='340' fill='white'/>");
        print("<text x='" + LEFT + "' y='20' font-size='14'>" + title + "</text>");
        for (int percent = LOWEST_PERCENT; percent <= 100; percent += 10) {
            print("<path d='M" + LEFT + " " + y(percent) + "h" + WIDTH + "' stroke='#dddddd'/>");
            print("<text x='" + (LEFT - 8) + "' y='" + (y(percent) + 4) + "' text-anchor='end'>" + percent
                    + "%</text>");
        }
        for (int vectors = 0; vectors <= shownVectors; vectors += shownVectors / 8) {
            print("<text x='" + x(vectors) + "' y='" + (TOP + HEIGHT + 18) + "' text-anchor='middle'>" + vectors
                    + "</text>");
        }
    }

    private void curve(String label, List<Cube> vectors, String colour, String dashes) {
        Detections detections =
                new Detections(new FaultSimulation(circuit, testable, 1), vectors, 1, Budget.unlimited());
        int[] first = IntStream.range(0, testable.size()).map(detections::first).toArray();
        StringJoiner points = new StringJoiner(" ");
        double percent = 0;
        for (int count = 1; count <= vectors.size(); count++) {
            int applied = count;
            percent = 100.0
                    * Arrays.stream(first)
                            .filter(vector -> vector >= 0 && vector < applied)
                            .count()
                    / first.length;
            if (percent >= LOWEST_PERCENT) {
                points.add(x(count) + "," + y(percent));
            }
        }
        String pen = "' fill='none' stroke-width='2' stroke='" + colour + "' stroke-dasharray='" + dashes + "'/>";
        int row = TOP + HEIGHT - 70 + 20 * curves++;
        print("<polyline points='" + points + pen);
        print("<path d='M330 " + row + "h30" + pen);
        print(String.format(
                Locale.ROOT,
                "<text x='368' y='%d'>%s: %.1f%% with %d vectors</text>",
                row + 4,
                label,
                percent,
                vectors.size()));
    }

    private int x(int vectors) {
        return LEFT + WIDTH * vectors / shownVectors;
    }

    private static double y(double percent) {
        return Math.round(10 * (TOP + HEIGHT * (100 - percent) / (100 - LOWEST_PERCENT))) / 10.0;
    }

    private static void print(String line) {
        System.out.println(line);
    }
}
