package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.SignalValues;
import faultline.server.jobs.SimulateJob;
import faultline.server.jobs.TestProblems;
import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.CubeJudge;
import faultline.solver.sat.Witness;
import faultline.solver.simulation.Detector;
import faultline.solver.simulation.Ternary;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@code test} line claims an allowed vector, a response, detections and distinctions, under every filling. */
final class TestClaims {
    private static final int WIDEST_SHOWN = 64;

    private final Design design;
    private final Budget budget;
    private @Nullable Detector detector;

    TestClaims(Design design, Budget budget) {
        this.design = design;
        this.budget = budget;
    }

    List<ClaimProblem> check(Annotation.Test line) {
        detector = detector == null ? new Detector(design.circuit().lenient()) : detector;
        GivenTest test = GivenTest.of(design, line);
        CubeJudge judge = new CubeJudge(detector, test.vector(), budget);
        TestRepair repair = new TestRepair(design, line);
        List<ClaimProblem> findings = new ArrayList<>();

        Witness forbidden = judge.forbiddenFilling();
        findings.addAll(refute(
                forbidden,
                line.vector().span(),
                TestProblems.FORBIDDEN,
                filling -> TestProblems.forbidden(design, test, filling),
                repair::regenerated));
        Cube expected = test.response();
        if (line.response() != null && expected != null) {
            findings.addAll(refute(
                    comparing(judge, test.vector()).fillingThatContradicts(expected),
                    line.response().span(),
                    TestProblems.WRONG_RESPONSE,
                    filling -> TestProblems.wrongResponse(design, test, filling, expected),
                    repair::correctedResponse));
        }
        // A forbidden test detects nothing, and one error says so.
        if (forbidden instanceof Witness.Impossible) {
            for (FaultSyntax fault : line.detects()) {
                findings.addAll(refute(
                        judge.fillingThatMisses(design.fault(fault)),
                        fault.span(),
                        "not-detected",
                        filling -> TestProblems.subject(design, test, filling) + " does not detect "
                                + fault.span().text() + ": " + whyMissed(design.fault(fault), filling),
                        repair.regeneratedOrWithout(fault)));
            }
            for (int i = 1; i < line.distinguishes().size(); i++) {
                findings.addAll(confusion(
                        judge,
                        test,
                        repair,
                        line.distinguishes().subList(0, i),
                        line.distinguishes().get(i)));
            }
        }
        return findings;
    }

    private CubeJudge comparing(CubeJudge detecting, Cube vector) {
        return design.compared().equals(design.circuit())
                ? detecting
                : new CubeJudge(new Detector(design.compared().lenient()), vector, budget);
    }

    /** The first of the earlier faults that the test does not tell from this one. */
    private List<ClaimProblem> confusion(
            CubeJudge judge, GivenTest test, TestRepair repair, List<FaultSyntax> earlier, FaultSyntax written) {
        Fault fault = design.fault(written);
        List<ClaimProblem> undecided = List.of();
        for (FaultSyntax other : earlier) {
            List<ClaimProblem> finding = refute(
                    judge.fillingThatConfuses(design.fault(other), fault),
                    written.span(),
                    "not-distinguished",
                    filling -> TestProblems.subject(design, test, filling) + " does not tell "
                            + other.span().text() + " from " + written.span().text() + ": both give "
                            + sharedResponse(fault, filling),
                    repair.regeneratedOrWithout(written));
            if (!finding.isEmpty() && finding.get(0).problem().isError()) {
                return finding;
            }
            undecided = finding.isEmpty() ? undecided : finding;
        }
        return undecided;
    }

    private String sharedResponse(Fault fault, Cube vector) {
        String bits = design.responses().text(new SimulateJob(design, fault).response(vector, Budget.unlimited()));
        return bits.length() <= WIDEST_SHOWN ? bits : "the same response";
    }

    private String whyMissed(Fault fault, Cube vector) {
        if (fault.isSingle() && design.site(fault) instanceof StuckSite stuck) {
            SignalValues good = design.values(vector, Fault.NONE);
            char value = good.at(stuck.site());
            String name = Quoting.name(design.netlist().name(stuck.site().signal()));
            if (value != (stuck.value() ? '0' : '1')) {
                return name
                        + (value == 'X'
                                ? " is unknown"
                                : " is " + value + (stuck.isSlow() ? " in the last cycle" : " anyway"));
            } else if (stuck.isSlow() && !good.text(stuck.site()).equals(stuck.value() ? "1~0" : "0~1")) {
                return name + " does not " + (stuck.value() ? "fall" : "rise");
            }
        }
        Circuit circuit = design.circuit();
        boolean masked =
                !Ternary.response(circuit, vector, fault).equals(Ternary.response(circuit, vector, Fault.NONE));
        return masked
                ? "it shows only at masked outputs"
                        + (design.compared().equals(circuit) ? "" : ", or as an unknown value")
                : "its effect reaches no output";
    }

    private static List<ClaimProblem> refute(
            Witness witness, Span place, String code, Function<Cube, String> message, ClaimProblem.Remedies remedies) {
        if (witness instanceof Witness.Found filling) {
            return List.of(ClaimProblem.refuted(place, code, message.apply(filling.cube()), filling.cube(), remedies));
        }
        return witness instanceof Witness.Undecided ? List.of(ClaimProblem.undecided(place)) : List.of();
    }
}
