package faultline.server.benchmark;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.testing.Shared;
import faultline.solver.circuit.Circuit;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import faultline.solver.sat.Miter;
import faultline.solver.simulation.Block;
import faultline.solver.simulation.FaultSimulation;
import faultline.solver.simulation.Simulator;
import faultline.solver.structural.CubeSearch;
import faultline.solver.structural.Gates;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The solver's inner loops on one warm thread, by JMH. Arguments: JMH's own, such as {@code -p name=c432}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "@server/java.options")
public class KernelsBenchmark {
    private static final int SAMPLE = 100;
    private static final int CONFLICTS = 2000;

    @Param({"c7552", "b17_C"})
    public String name;

    private final SplittableRandom random = new SplittableRandom(1);
    private Circuit circuit;
    private Simulator simulator;
    private FaultSimulation simulation;
    private int[] everyFault;
    private List<Fault> sample;
    private CubeSearch search;

    public static void main(String[] arguments) throws IOException {
        Main.main(Stream.concat(Stream.of("-foe", "true"), Arrays.stream(arguments))
                .toArray(String[]::new));
    }

    @Setup
    public void read() throws IOException {
        circuit =
                new Design(BenchReader.read(TextFile.read(Shared.circuit(name)).source())).circuit();
        List<Fault> faults = new FaultList(circuit).collapsed();
        simulator = new Simulator(circuit);
        simulation = new FaultSimulation(circuit, faults, 1);
        everyFault = simulation.everyFault();
        sample = random.ints(SAMPLE, 0, faults.size()).mapToObj(faults::get).toList();
        search = new CubeSearch(new Gates(circuit));
    }

    /** The good circuit on 64 vectors. */
    @Benchmark
    public long simulateGood() {
        simulator.load(randomBlock());
        return simulator.value(circuit.outputNode(0));
    }

    /** Every fault on 64 vectors, none dropped. */
    @Benchmark
    public long[] simulateFaults() {
        return simulation.detecting(randomBlock(), everyFault);
    }

    /** The clauses that ask for a test of one fault, in a fresh solver. */
    @Benchmark
    @OperationsPerInvocation(SAMPLE)
    public void encodeFault(Blackhole results) {
        sample.forEach(fault -> results.consume(new Miter(circuit).separating(fault, Fault.NONE)));
    }

    /** The structural search that decides one fault with no encoding. */
    @Benchmark
    @OperationsPerInvocation(SAMPLE)
    public void searchFault(Blackhole results) {
        sample.forEach(fault -> results.consume(search.search(fault.member(0), CONFLICTS)));
    }

    private Block randomBlock() {
        return new Block(random.longs(circuit.inputCount()).toArray(), -1L);
    }
}
