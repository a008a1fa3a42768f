package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.OwnTests;
import faultline.server.design.Part;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Coverage;
import faultline.server.jobs.FaultProofs;
import faultline.server.jobs.claims.ClaimResult;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A snapshot's circuit and tests, and what the {@link BackgroundCheck} has found out about them so far. */
public final class Analysis {
    private final Design design;
    private final NeighbourFiles files;
    private final Supplier<List<GivenTest>> tests;
    private final Supplier<FaultProofs> proofs;
    private final Supplier<BestTests> bestTests;
    private final BackgroundResult<List<ClaimResult>> claims = new BackgroundResult<>();
    private final BackgroundResult<Coverage> coverage = new BackgroundResult<>();
    private final BackgroundResult<Map<String, Findings>> parts = new BackgroundResult<>();

    Analysis(Design design, NeighbourFiles files, DocumentCache cache) {
        this.design = design;
        this.files = files;
        tests = Suppliers.memoize(() -> new OwnTests(design, files).all());
        proofs = Suppliers.memoize(() -> cache.proofsFor(design));
        bestTests = Suppliers.memoize(() -> new BestTests(design, proofs()));
    }

    public Design design() {
        return design;
    }

    public NeighbourFiles files() {
        return files;
    }

    /** The {@code test} lines and the vectors of the pattern files, in file order. */
    public List<GivenTest> tests() {
        return tests.get();
    }

    public List<Cube> vectorsOtherThan(GivenTest test) {
        return GivenTest.vectors(
                tests().stream().filter(other -> !other.equals(test)).toList());
    }

    /** Whether a test stands on a line of the document itself. */
    public boolean isInline(GivenTest test) {
        return test.span().source() == design.netlist().source();
    }

    /** The collapsed faults. */
    public List<Fault> faults() {
        return proofs().faults();
    }

    public BestTests bestTests() {
        return bestTests.get();
    }

    /** The claims that have been checked, in file order. */
    public BackgroundResult<List<ClaimResult>> claims() {
        return claims;
    }

    public BackgroundResult<Coverage> coverage() {
        return coverage;
    }

    /** The diagnoses so far, by the part's name. A part whose observations have errors gets none. */
    public BackgroundResult<Map<String, Findings>> parts() {
        return parts;
    }

    /** The part of this name, or an {@link InputException} that says why it cannot be used. */
    public Part part(String name) {
        return Part.named(name, design, files).withWorkingChains();
    }

    public FaultProofs proofs() {
        return proofs.get();
    }
}
