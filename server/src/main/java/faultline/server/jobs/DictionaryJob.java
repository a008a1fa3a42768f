package faultline.server.jobs;

import faultline.grammar.text.Csv;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Dictionary;
import faultline.solver.diagnosis.Failures;
import faultline.solver.diagnosis.Syndromes;
import faultline.solver.fault.Fault;
import faultline.solver.simulation.Block;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How well full vectors tell faults apart: their syndromes, and the fault dictionary. */
public final class DictionaryJob {
    /** As many blocks as fit in this many nodes are held at once. Within them, a fault's rows stand together. */
    private static final int NODES_LOADED = 1_000_000;

    private final Design design;
    private final List<Fault> faults;
    private final List<Cube> vectors;
    private final List<String> patternCells;
    private final List<String> outputCells;

    /** The counts of distinct failures by full responses and by pass or fail, and the detected faults for each of the first. */
    public record Resolution(
            int syndromes, int passFailSyndromes, int largestGroup, double faultsEach, boolean complete) {}

    /** X bits are filled with 0, or as the constraints need. */
    public DictionaryJob(Design design, List<Fault> faults, List<GivenTest> tests, Budget budget) {
        this.design = design;
        this.faults = faults;
        vectors = tests.stream()
                .map(test -> Constraints.filledWithZeros(design, test.vector(), budget))
                .toList();
        patternCells = tests.stream().map(test -> Csv.cell(test.name())).toList();
        outputCells = IntStream.range(0, design.circuit().outputCount())
                .mapToObj(bit -> Csv.cell(design.responses().name(bit)))
                .toList();
    }

    public Resolution resolution(Budget budget) {
        Syndromes full = Syndromes.of(design.circuit().lenient(), faults, vectors, Dictionary.FULL_RESPONSE, budget);
        Syndromes passFail = Syndromes.of(design.circuit().lenient(), faults, vectors, Dictionary.PASS_FAIL, budget);
        return new Resolution(
                full.count(),
                passFail.count(),
                full.largestGroup(),
                full.resolution(),
                full.complete() && passFail.complete());
    }

    /**
     * Writes a row {@code fault,pattern,output} for each failure, as it is simulated. Throws {@link CancellationException} if the
     * budget is interrupted, since a part of a dictionary would mislead.
     */
    public void writeTo(Writer out, Budget budget) throws IOException {
        out.append("fault,pattern,output\n");
        int atOnce = Block.LANES
                * Math.max(1, NODES_LOADED / Math.max(1000, design.circuit().nodeCount()));
        for (int first = 0; first < vectors.size(); first += atOnce) {
            List<Failures> loaded = new ArrayList<>();
            for (Block block : Block.split(vectors.subList(first, Math.min(vectors.size(), first + atOnce)))) {
                loaded.add(new Failures(design.circuit().lenient()));
                loaded.get(loaded.size() - 1).load(block);
            }
            for (int i = 0; i < faults.size(); i++) {
                if (budget.isInterrupted()) {
                    throw new CancellationException();
                }
                budget.report("Writing the dictionary", (double) i / faults.size());
                writeRows(out, faults.get(i), loaded, first);
            }
        }
    }

    private void writeRows(Writer out, Fault fault, List<Failures> loaded, int firstVector) throws IOException {
        LongStream.Builder failures = LongStream.builder();
        for (int block = 0; block < loaded.size(); block++) {
            long first = firstVector + (long) Block.LANES * block;
            loaded.get(block).of(fault, loaded.get(block).allowedLanes(), (bit, lanes) -> {
                for (long rest = lanes; rest != 0; rest &= rest - 1) {
                    failures.add((first + Long.numberOfTrailingZeros(rest)) << 32 | bit);
                }
            });
        }
        String name = Csv.cell(design.name(fault));
        for (long failure : failures.build().sorted().toArray()) {
            out.append(name).append(',').append(patternCells.get((int) (failure >> 32)));
            out.append(',').append(outputCells.get((int) failure)).append('\n');
        }
    }
}
