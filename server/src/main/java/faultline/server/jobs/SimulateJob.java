package faultline.server.jobs;

import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternSet;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** What a part with the fault answers. A bit is X if it is masked, depends on how a cube is filled, or is not settled in time. */
public record SimulateJob(Design design, Fault fault) {
    /** For the good circuit. */
    public SimulateJob(Design design) {
        this(design, Fault.NONE);
    }

    public PatternSet run(List<Cube> vectors, Budget budget) {
        return new PatternSet(design, vectors, responses(vectors, budget));
    }

    public List<Cube> responses(List<Cube> vectors, Budget budget) {
        return Responses.of(design.circuit(), vectors, fault, budget).stream()
                .map(design::visible)
                .toList();
    }

    public Cube response(Cube vector, Budget budget) {
        return responses(List.of(vector), budget).get(0);
    }

    /** A test keeps the response that it came with, as its file may be a part's log. Only the others are simulated. */
    public List<Cube> givenOrSimulated(List<GivenTest> tests, Budget budget) {
        List<GivenTest> lacking =
                tests.stream().filter(test -> test.response() == null).toList();
        Iterator<Cube> simulated = responses(GivenTest.vectors(lacking), budget).iterator();
        return tests.stream()
                .map(test -> Objects.requireNonNullElseGet(test.response(), simulated::next))
                .toList();
    }
}
