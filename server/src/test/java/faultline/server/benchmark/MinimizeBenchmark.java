package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.covering.Method;
import faultline.solver.compaction.covering.Minimizer;
import faultline.solver.compaction.covering.Subset;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Every method of {@code minimize} on one pool of seeded random vectors for each circuit. Arguments: the pool's size,
 * the units of work that a method may take, then any circuits.
 */
public final class MinimizeBenchmark {
    private static final int POOL = 500;
    private static final long WORK = 1_000_000;
    private static final List<String> CIRCUITS =
            List.of("c432", "c499", "c880", "c1355", "c1908", "c2670", "c3540", "c5315", "c6288", "c7552");
    private static final List<Method> METHODS =
            List.of(Method.GREEDY, Method.RANDOMIZED, Method.RECURSIVE, Method.EXACT, Method.SEARCH);

    private MinimizeBenchmark() {}

    public static void main(String[] arguments) {
        int size = arguments.length > 0 ? Integer.parseInt(arguments[0]) : POOL;
        long work = arguments.length > 1 ? Long.parseLong(arguments[1]) : WORK;
        System.out.println("| Circuit | greedy | randomized | recursive | exact | search | LP bound | Best bound |");
        System.out.println("| --- | --: | --: | --: | --: | --: | --: | --: |");
        for (String name : arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : CIRCUITS) {
            System.out.println(row(name, size, work));
        }
    }

    private static String row(String name, int size, long work) {
        Design design =
                new Design(BenchReader.read(TextFile.read(Shared.circuit(name)).source()));
        SplittableRandom random = new SplittableRandom(1);
        List<Cube> pool = Stream.generate(
                        () -> Cube.unspecified(design.circuit().inputCount()).filled(random))
                .limit(size)
                .toList();
        Minimizer minimizer = new Minimizer(design.circuit(), design.faults());
        StringJoiner row = new StringJoiner(" | ", "| ", " |").add(name);
        int bound = 0;
        OptionalDouble lp = OptionalDouble.empty();
        for (Method method : METHODS) {

            // Not a work limit, which the default method would use up.
            Budget meter = Budget.unlimited();
            Budget budget = meter.withCancellation(() -> meter.work() > work);
            Subset subset = minimizer.minimize(pool, method, 1, budget);
            row.add(subset.kept().size() + (budget.isCancelled() ? "\\*" : ""));
            bound = Math.max(bound, subset.poolBound());
            lp = lp.isPresent() ? lp : subset.lpBound();
        }
        return row.add(lp.isPresent() ? String.format(Locale.ROOT, "%.1f", lp.getAsDouble()) : "-")
                .add(String.valueOf(bound))
                .toString();
    }
}
