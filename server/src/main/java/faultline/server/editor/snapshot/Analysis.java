package faultline.server.editor.snapshot;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.PortChange;
import faultline.grammar.text.InputException;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.OwnTests;
import faultline.server.design.Part;
import faultline.server.design.Strobes;
import faultline.server.jobs.BestTests;
import faultline.server.jobs.Coverage;
import faultline.server.jobs.FaultProofs;
import faultline.server.jobs.TestProblems;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.ClaimStatus;
import faultline.server.jobs.claims.SequenceMemory;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.server.jobs.signoff.Signoff;
import faultline.server.jobs.signoff.SignoffFigures;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A snapshot's circuit and tests, and what the {@link BackgroundCheck} has found out about them so far. */
public final class Analysis {
    private final Design design;
    private final DiskFiles files;
    private final DocumentCache cache;
    private final Supplier<OwnTests> tests;
    private final Supplier<FaultProofs> proofs;
    private final Supplier<BestTests> bestTests;
    private final BackgroundResult<List<ClaimResult>> claims = new BackgroundResult<>();
    private final BackgroundResult<TestStanding> standing = new BackgroundResult<>();
    private final BackgroundResult<Coverage> coverage = new BackgroundResult<>();
    private final BackgroundResult<SequenceGrade> waveform = new BackgroundResult<>();
    private final BackgroundResult<SignoffFigures> pins = new BackgroundResult<>();
    private final BackgroundResult<Map<String, Findings>> parts = new BackgroundResult<>();

    Analysis(Design design, DiskFiles files, DocumentCache cache) {
        this.cache = cache;
        this.design = design;
        this.files = files;
        tests = Suppliers.memoize(() -> new OwnTests(design, files));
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
        return tests.get().all();
    }

    /** The tests that a good part passes. */
    public List<GivenTest> passingTests(Budget budget) {
        return standing.latest()
                .map(TestStanding::passing)
                .orElseGet(() -> TestProblems.passing(design, tests(), budget));
    }

    /** The tests, less those that are already known to fail. */
    public List<GivenTest> usableTests() {
        return standing.latest().map(TestStanding::passing).orElseGet(this::tests);
    }

    public BackgroundResult<TestStanding> standing() {
        return standing;
    }

    /** Finds the tests that fail, and notes the ports that the others were written for. */
    TestStanding judgeTests(Budget budget) {
        List<GivenTest> passing = passingTests(budget);
        Netlist netlist = design.netlist();
        long misfits = netlist.brokenLines("test").stream()
                        .filter(line -> line.parsed().isPresent())
                        .count()
                + netlist.soundAnnotations(Annotation.Patterns.class).stream()
                        .flatMap(line -> tests.get().failure(line).stream())
                        .filter(failure -> failure.problems().stream()
                                .anyMatch(problem ->
                                        List.of(PortChange.CODE, "wrong-width").contains(problem.code())))
                        .count();
        if (tests.get().isComplete()) {
            cache.rememberPorts(
                    WrittenFor.of(netlist, files),
                    claims.latest().orElse(List.of()).stream()
                            .filter(result -> result.claim() instanceof Annotation.Test
                                    || result.claim() instanceof Annotation.Patterns)
                            .allMatch(result -> result.status() == ClaimStatus.HOLDS));
        }
        return new TestStanding(passing, tests().size() - passing.size() + (int) misfits);
    }

    public List<Cube> vectorsOtherThan(GivenTest test) {
        return GivenTest.vectors(Strobes.whole(design, usableTests()).stream()
                .filter(other -> !other.equals(test))
                .toList());
    }

    /** Whether a test stands on a line of the document itself. */
    public boolean isInline(GivenTest test) {
        return test.span().source() == design.netlist().source()
                || test.span().source() == design.netlist().annotationText();
    }

    /** A line's name for a test, or {@code FILE:NUMBER} for a pattern. */
    public String idOf(GivenTest test) {
        return isInline(test) ? test.name() : test.span().source().name() + ":" + test.name();
    }

    public Optional<GivenTest> testWithId(String id) {
        return tests().stream()
                .filter(test -> id.endsWith(test.name()) && id.equals(idOf(test)))
                .findFirst();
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

    /** The grade of the last waveform that a {@code require coverage} line names. */
    public BackgroundResult<SequenceGrade> waveform() {
        return waveform;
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

    SequenceMemory sequences() {
        return cache.sequences();
    }

    public FaultProofs proofs() {
        return proofs.get();
    }

    /** The same coverage on the pins, for a design with modules. */
    public BackgroundResult<SignoffFigures> pins() {
        return pins;
    }

    public Signoff signoff(Coverage known) {
        return known.signoff(design, Lists.transform(usableTests(), GivenTest::name));
    }
}
