package faultline.server.jobs.claims;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultSyntax;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.Part;
import faultline.server.design.PartObservation;
import faultline.server.edits.Edit;
import faultline.server.edits.Fix;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.DiagnoseJob;
import faultline.server.jobs.SimulateJob;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Classes;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Evidence;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.Observation;
import faultline.solver.diagnosis.Replay;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A {@code diagnosis} line claims a part's smallest explanations, and an {@code observe} line that its log can be read. */
record PartClaims(Design design, NeighbourFiles files, Budget budget) {
    private static final int NAMES_SHOWN = 6;
    private static final int BITS_SHOWN = 4;

    List<ClaimProblem> check(Annotation.ObserveLog line) {
        try {
            Part part = Part.of(line, design, files);
            Stream<Problem> chains = part.chainFaults().stream()
                    .map(fault -> Problem.warning(
                            files.read(line.log()).span(0, 0),
                            "broken-chain",
                            (part.isChainBroken() ? "" : "it may be that ") + fault.description()));
            return Stream.concat(part.warnings().stream(), chains)
                    .map(warning -> ClaimProblem.of(Problem.warning(
                            line.log().span(), warning.code(), warning.span().location() + ": " + warning.message())))
                    .toList();
        } catch (InputException e) {
            return PatternClaims.movedTo(line.log().span(), e);
        }
    }

    List<ClaimProblem> check(Annotation.Diagnosis line) {
        Optional<Part> part = part(line.part().text());
        if (part.isEmpty()) {
            return List.of(ClaimProblem.of(Problem.warning(
                    line.part().span(),
                    Constraints.UNDECIDED,
                    "undecided: an 'observe' line that may be this part's has an error, or shows a broken chain")));
        }
        Replay replay = new Replay(new Evidence(design.compared(), part.get().observations()));
        List<ClaimProblem> findings = new ArrayList<>();
        List<FaultSyntax> explaining = new ArrayList<>();
        for (FaultSyntax suspect : line.faults()) {
            OptionalInt refuting = replay.firstRefuting(design.fault(suspect));
            if (refuting.isPresent()) {
                findings.add(
                        refuted(line, part.get(), suspect, part.get().observed().get(refuting.getAsInt())));
            } else {
                explaining.add(suspect);
            }
        }
        if (!explaining.isEmpty()) {
            compareWithSmallest(line, part.get(), explaining, findings);
        }
        return findings;
    }

    /** Empty if any of its observations cannot be used, since the rest may have other explanations. */
    private Optional<Part> part(String name) {
        try {
            return Optional.of(Part.named(name, design, files).withWorkingChains());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private void compareWithSmallest(
            Annotation.Diagnosis line, Part part, List<FaultSyntax> explaining, List<ClaimProblem> findings) {
        List<Fault> listed = explaining.stream().map(design::fault).toList();
        int fewest = listed.stream().mapToInt(Fault::size).min().orElseThrow();
        Inquiry inquiry = Inquiry.of(design.compared(), part.observations()).withMaxFaults(fewest);
        if (!(Diagnoser.standard().diagnose(inquiry, budget) instanceof Diagnosis.Explained smallest)) {
            findings.add(ClaimProblem.undecided(line.span()));
            return;
        }
        for (FaultSyntax suspect : explaining) {
            if (design.fault(suspect).size() > smallest.size()) {
                findings.add(notSmallest(line, part, suspect, smallest.sets().get(0)));
            }
        }
        if (smallest.size() < fewest) {
            return;
        }
        List<Fault> together =
                Stream.concat(listed.stream(), smallest.sets().stream()).toList();
        Classes classes = Classes.of(design.compared(), together, List.of(), 1, budget);
        List<Fault> missing = Arrays.stream(classes.representatives())
                .filter(first -> first >= listed.size())
                .mapToObj(together::get)
                .toList();
        if (classes.undecidedPairs() == 0 && !missing.isEmpty()) {
            findings.add(missing(line, missing));
        } else if (classes.undecidedPairs() > 0 || !smallest.complete()) {
            findings.add(ClaimProblem.undecided(line.span()));
        }
    }

    private ClaimProblem refuted(Annotation.Diagnosis line, Part part, FaultSyntax suspect, PartObservation observed) {
        Observation observation = observed.observation();
        Cube predicted = new SimulateJob(design, design.fault(suspect)).response(observation.vector(), budget);
        List<BitLayout.Mismatch> bits =
                design.responses().mismatches(predicted, design.answered(observation.response()));
        return ClaimProblem.refuted(
                suspect.span(),
                "refuted-suspect",
                suspect.span().text() + " does not explain " + line.part().text() + ": in " + observed.name()
                        + (bits.isEmpty()
                                ? " it would pass, and the part failed"
                                : " it would give " + Phrases.firstOf(bits, BITS_SHOWN)),
                observation.vector(),
                later -> repairs(line, part, suspect, later));
    }

    private ClaimProblem notSmallest(Annotation.Diagnosis line, Part part, FaultSyntax suspect, Fault smaller) {
        String name = line.part().text();
        String why = smaller.size() == 0 ? name + " passes" : design.name(smaller) + " explains " + name + " too";
        return new ClaimProblem(
                Problem.error(
                        suspect.span(),
                        "not-smallest",
                        suspect.span().text() + " is not a smallest explanation: " + why),
                Optional.empty(),
                later -> repairs(line, part, suspect, later));
    }

    private ClaimProblem missing(Annotation.Diagnosis line, List<Fault> missing) {
        List<String> names = design.names(missing);
        Edit addition = Edit.insert(line.span().source(), line.span().end(), " | " + String.join(" | ", names));
        return new ClaimProblem(
                Problem.warning(
                        line.part().span(),
                        "missing-suspect",
                        Phrases.firstOf(names, NAMES_SHOWN) + (names.size() == 1 ? " explains " : " explain ")
                                + line.part().text() + " just as well"),
                Optional.empty(),
                unused -> List.of(
                        new Fix(names.size() == 1 ? "Add the missing suspect" : "Add the missing suspects", addition)));
    }

    private List<Fix> repairs(Annotation.Diagnosis line, Part part, FaultSyntax wrong, Budget later) {
        List<String> others = line.faults().stream()
                .filter(suspect -> !suspect.equals(wrong))
                .map(suspect -> suspect.span().text())
                .toList();
        if (!others.isEmpty()) {
            return List.of(new Fix("Remove the suspect " + wrong.span().text(), listing(line, others)));
        }
        List<Fault> suspects = DiagnoseJob.suspects(new DiagnoseJob(design).findings(part, later));
        Fix removal = new Fix("Remove this diagnosis", Edit.deleteLines(line.span()));
        return suspects.isEmpty()
                ? List.of(removal)
                : List.of(
                        new Fix("Replace with the smallest explanations", listing(line, design.names(suspects))),
                        removal);
    }

    private static Edit listing(Annotation.Diagnosis line, List<String> suspects) {
        Span list = line.span()
                .source()
                .span(line.faults().get(0).span().start(), line.span().end());
        return new Edit(list, String.join(" | ", suspects));
    }
}
