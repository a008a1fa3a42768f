package faultline.solver.cp;

import faultline.solver.circuit.Circuit;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Classes;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Evidence;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.search.SearchState;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.selectors.variables.InputOrder;
import org.chocosolver.solver.variables.SetVar;

/** Diagnosis on Choco: the faults of a part are one set variable, whose size grows until the model has solutions. */
public final class CpDiagnoser implements Diagnoser {
    @Override
    public Diagnosis diagnose(Inquiry inquiry, Budget budget) {
        Dependencies dependencies = new Dependencies(inquiry.circuit(), inquiry.observations(), budget);
        if (dependencies.explains(new BitSet())) {
            return new Diagnosis.Explained(List.of(Fault.NONE), true);
        }
        Evidence evidence = new Evidence(inquiry.circuit(), inquiry.observations());
        if (evidence.isContradictory()) {
            return new Diagnosis.Unexplained();
        }
        int[] candidates =
                inquiry.candidates().stream().mapToInt(fault -> fault.member(0)).toArray();
        for (int size = 1; size <= Math.min(inquiry.maxFaults(), candidates.length); size++) {
            // Choco's clause learning does not work with set variables.
            Model model = new Model();
            SetVar faults = model.setVar(new int[0], candidates);
            faults.setCard(model.intVar(size));
            ExplanationPropagator explanation = new ExplanationPropagator(faults, size, dependencies);
            new Constraint("explanation", explanation).post();
            Solver solver = model.getSolver();
            solver.setSearch(
                    Search.setVarSearch(new InputOrder<>(model), unused -> explanation.nextFault(), true, faults));
            solver.addStopCriterion(budget::isExhausted);

            List<Fault> found = new ArrayList<>();
            while (found.size() <= inquiry.limit() && solver.solve()) {
                found.add(confirmed(Fault.of(faults.getValue().toArray()), evidence));
            }
            boolean complete = found.size() <= inquiry.limit() && solver.getSearchState() == SearchState.TERMINATED;
            if (!found.isEmpty()) {
                return new Diagnosis.Explained(
                        found.stream().limit(inquiry.limit()).sorted().toList(), complete);
            }
            if (!complete) {
                return new Diagnosis.Undecided(size - 1);
            }
        }
        return new Diagnosis.Unexplained();
    }

    @Override
    public Classes classes(Circuit circuit, List<Fault> faults, List<Cube> hints, long seed, Budget budget) {
        return Classes.bySplitting(
                circuit, faults, hints, group -> CpQuestions.split(circuit, group, budget), seed, budget);
    }

    private static Fault confirmed(Fault faults, Evidence evidence) {
        if (evidence.firstRefuting(faults).isPresent()) {
            throw new IllegalStateException("simulation refutes the diagnosis " + faults);
        }
        return faults;
    }
}
