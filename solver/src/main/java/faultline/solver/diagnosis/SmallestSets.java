package faultline.solver.diagnosis;

import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import faultline.solver.work.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Tries ever larger sets of faults, and shares the first fault's choices out among the threads. */
final class SmallestSets implements Diagnoser {
    /** Results are joined after this many tasks, which does not depend on the threads, so neither do the results. */
    private static final int TASKS_PER_ROUND = 16;

    @Override
    public Diagnosis diagnose(Inquiry inquiry, Budget budget) {
        Evidence evidence = new Evidence(inquiry.circuit(), inquiry.observations());
        if (evidence.failingCount() == 0) {
            return new Diagnosis.Explained(List.of(Fault.NONE), true);
        }
        if (evidence.isContradictory()) {
            return new Diagnosis.Unexplained();
        }
        BitSet candidates = new BitSet();
        inquiry.candidates().forEach(fault -> candidates.set(fault.member(0)));
        Workers<ExplanationSearch> workers =
                new Workers<>(budget.threads(), () -> new ExplanationSearch(evidence, candidates));
        for (int size = 1; size <= inquiry.maxFaults(); size++) {
            ExplanationSearch.Harvest harvest =
                    new ExplanationSearch.Harvest(new ArrayList<>(), inquiry.limit() + 1L, budget);
            boolean complete = search(workers, size, harvest);
            if (!harvest.sets().isEmpty()) {
                return new Diagnosis.Explained(
                        harvest.sets().stream().limit(inquiry.limit()).sorted().toList(), complete);
            }
            if (!complete) {
                return new Diagnosis.Undecided(size - 1);
            }
        }
        return new Diagnosis.Unexplained();
    }

    /** Returns whether the harvest holds every explanation of this size, and no more than were asked for. */
    private static boolean search(Workers<ExplanationSearch> workers, int size, ExplanationSearch.Harvest harvest) {
        Budget budget = harvest.budget();
        ExplanationSearch.Fork fork = workers.first().fork(Fault.NONE, size);
        int perTask = size == 1 ? Math.max(1, fork.size()) : 1;
        int next = 0;
        while (next < fork.size() && harvest.isWanted()) {
            budget.report(
                    size == 1 ? "Trying single faults" : "Trying " + size + " faults", (double) next / fork.size());
            int first = next;
            int tasks = Math.min(TASKS_PER_ROUND, (fork.size() - first) / perTask);
            long wanted = harvest.enough() - harvest.sets().size();
            workers.map(tasks, budget, (branch, task, allowed) -> {
                        ExplanationSearch.Harvest own =
                                new ExplanationSearch.Harvest(new ArrayList<>(), wanted, allowed);
                        branch.search(fork, first + task * perTask, first + (task + 1) * perTask, own);
                        return own.sets();
                    })
                    .forEach(harvest.sets()::addAll);
            next += tasks * perTask;
        }
        return next == fork.size() && harvest.isWanted();
    }
}
