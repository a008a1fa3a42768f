package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.compaction.Atpg;
import faultline.solver.compaction.Effort;
import faultline.solver.cp.CpDiagnoser;
import faultline.solver.cp.CpQuestions;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Differentiator;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Observation;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import faultline.solver.generation.TestGenerator;
import faultline.solver.generation.TestSet;
import faultline.solver.grading.Responses;
import faultline.solver.sat.Witness;
import faultline.solver.work.Budget;
import faultline.solver.work.Seeds;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Both engines on the same seeded questions. Arguments: how many of each kind, then any circuits. It stops if they disagree. */
public final class EnginesBenchmark {
    private static final List<String> CIRCUITS =
            List.of("c432", "c499", "c880", "c1355", "c1908", "c2670", "c3540", "c5315", "c6288", "c7552");
    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final int SAMPLE = 30;
    private static final Object UNDECIDED = "undecided";

    private EnginesBenchmark() {}

    /** One question, with its answer reduced to what the engines must agree on. */
    private record Question(Function<Budget, Object> onSat, Function<Budget, Object> onCp) {}

    public static void main(String[] arguments) {
        int sample = arguments.length > 0 ? Integer.parseInt(arguments[0]) : SAMPLE;
        List<String> names = arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : CIRCUITS;
        row("c432", SAMPLE / 3); // Warms up the JIT.
        System.out.println("| Circuit | Test, sat | cp | Redundant, sat | cp | Pair, sat | cp | Diagnosis, sat | cp |");
        System.out.println("| --- |" + " --: |".repeat(8));
        names.forEach(name -> System.out.println(row(name, sample)));
    }

    private static String row(String name, int sample) {
        Design design =
                new Design(BenchReader.read(TextFile.read(Shared.circuit(name)).source()));
        Circuit circuit = design.circuit();
        List<Fault> faults = design.faults();
        TestSet set = Atpg.generate(circuit, faults, Effort.FAST, 1, Budget.unlimited());
        int[] testable = set.faultsThatAre(FaultStatus.DETECTED);
        TestGenerator generator = new TestGenerator(circuit);
        Differentiator differentiator = new Differentiator(circuit);
        SplittableRandom random = new SplittableRandom(1);
        IntFunction<Question> test = fault -> new Question(
                budget -> FaultStatus.of(generator.decide(faults.get(fault), budget))
                        .word(),
                budget -> FaultStatus.of(CpQuestions.decide(circuit, faults.get(fault), budget))
                        .word());
        // Neighbours in the list lie on one gate or on near ones, which makes them the harder pairs.
        IntFunction<Question> pair = fault -> {
            Fault a = faults.get(fault);
            Fault b = faults.get((fault + 1) % faults.size());
            return new Question(
                    budget -> answer(differentiator.separate(a, b, budget)),
                    budget -> answer(CpQuestions.separate(circuit, a, b, budget)));
        };
        IntFunction<Question> diagnosis = fault -> diagnosis(circuit, set.vectors(), faults.get(fault));
        return "| " + name + " | "
                + String.join(
                        " | ",
                        cells(testable, test, sample, random),
                        cells(set.faultsThatAre(FaultStatus.REDUNDANT), test, sample, random),
                        cells(testable, pair, sample, random),
                        cells(testable, diagnosis, sample, random))
                + " |";
    }

    private static Question diagnosis(Circuit circuit, List<Cube> vectors, Fault injected) {
        List<Cube> responses = Responses.of(circuit, vectors, injected, Budget.unlimited());
        Inquiry inquiry = Inquiry.of(
                circuit,
                IntStream.range(0, vectors.size())
                        .mapToObj(i -> Observation.of(vectors.get(i), responses.get(i)))
                        .toList());
        return new Question(
                budget -> answer(Diagnoser.standard().diagnose(inquiry, budget)),
                budget -> answer(new CpDiagnoser().diagnose(inquiry, budget)));
    }

    private static Object answer(Witness witness) {
        return witness instanceof Witness.Undecided ? UNDECIDED : witness.getClass();
    }

    private static Object answer(Diagnosis diagnosis) {
        boolean cut = diagnosis instanceof Diagnosis.Explained some
                ? !some.complete()
                : diagnosis instanceof Diagnosis.Undecided;
        return cut ? UNDECIDED : diagnosis;
    }

    private static String cells(int[] faults, IntFunction<Question> asking, int sample, SplittableRandom random) {
        int[] shuffled = faults.clone();
        Seeds.shuffle(shuffled, random);
        Times sat = new Times();
        Times cp = new Times();
        for (int fault : Arrays.copyOf(shuffled, Math.min(sample, shuffled.length))) {
            Question question = asking.apply(fault);
            Object first = sat.time(question.onSat());
            Object second = cp.time(question.onCp());
            if (!first.equals(second) && !first.equals(UNDECIDED) && !second.equals(UNDECIDED)) {
                throw new IllegalStateException("the engines disagree: " + first + " and " + second);
            }
        }
        return sat.summary() + " | " + cp.summary();
    }

    private static final class Times {
        private final List<Double> milliseconds = new ArrayList<>();
        private int undecided;

        Object time(Function<Budget, Object> question) {
            long start = System.nanoTime();
            Object answer = question.apply(Budget.unlimited().withTimeLimit(LIMIT));
            milliseconds.add((System.nanoTime() - start) / 1e6);
            undecided += answer.equals(UNDECIDED) ? 1 : 0;
            return answer;
        }

        /** The median and the longest. */
        String summary() {
            if (milliseconds.isEmpty()) {
                return "-";
            }
            Collections.sort(milliseconds);
            return rounded(milliseconds.get(milliseconds.size() / 2)) + " / " + rounded(Collections.max(milliseconds))
                    + (undecided == 0 ? "" : " (" + undecided + " undecided)");
        }

        private static String rounded(double time) {
            return BigDecimal.valueOf(time).round(new java.math.MathContext(2)).toPlainString();
        }
    }
}
