package faultline.server.cli.diagnosis;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.design.Design;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Findings;
import faultline.solver.diagnosis.Inquiry;
import faultline.solver.diagnosis.NearFault;
import faultline.solver.diagnosis.SuspectSites;
import faultline.solver.fault.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Presents a part's diagnosis, for the verbs that make one. */
final class FindingsReport {
    private static final int CLASSES_SHOWN = 20;
    private static final int NAMES_SHOWN = 8;

    private final Design design;
    private final Inquiry inquiry;
    private final Findings findings;

    FindingsReport(Design design, Inquiry inquiry, Findings findings) {
        this.design = design;
        this.inquiry = inquiry;
        this.findings = findings;
    }

    /** {@code settled} is false if the verb itself was stopped early. */
    Report addTo(Report report, boolean settled) {
        addJson(report, settled);
        report.row("result", result(settled));
        addClasses(report);
        findings.nextTest().ifPresent(vector -> report.row("next test", vector));
        String label = "nearest";
        for (NearFault near : findings.nearest()) {
            long failures = near.explained() + near.unexplained();
            report.row(
                    label,
                    design.name(near.fault()) + " explains " + near.explained() + " of "
                            + Phrases.count(failures, "failure") + ", and mispredicts " + near.mispredicted());
            label = "";
        }
        boolean listed = findings.isComplete() || findings.sets().size() == inquiry.limit();
        return report.exit(ExitCode.of(
                findings.diagnosis() instanceof Diagnosis.Unexplained,
                !settled || !listed || findings.undecidedPairs() > 0));
    }

    private void addJson(Report report, boolean settled) {
        List<Fault> sets = findings.sets();
        List<Fault> faulty = sets.stream().filter(set -> set.size() > 0).toList();
        List<List<Fault>> classes = faulty.isEmpty() ? List.of() : findings.classes();
        report.put("size", sets.isEmpty() ? null : sets.get(0).size())
                .put(
                        "diagnoses",
                        faulty.stream().map(set -> design.names(set.singles())).toList())
                .put("complete", settled && findings.isComplete())
                .put("classes", classes.stream().map(design::names).toList())
                .put("undecidedPairs", findings.undecidedPairs())
                .put("members", members())
                .put("nextTest", findings.nextTest().orElse(null))
                .put(
                        "nearest",
                        findings.nearest().stream()
                                .map(near -> design.name(near.fault()))
                                .toList())
                .put(
                        "nearestScores",
                        findings.nearest().stream().map(this::scores).toList());
    }

    private Report scores(NearFault near) {
        return new Report()
                .put("fault", design.name(near.fault()))
                .put("explained", near.explained())
                .put("unexplained", near.unexplained())
                .put("mispredicted", near.mispredicted());
    }

    private String result(boolean settled) {
        if (findings.diagnosis() instanceof Diagnosis.Undecided undecided) {
            return "undecided: a limit was reached"
                    + (undecided.ruledOut() == 0 ? "" : ", and " + nothingExplains(undecided.ruledOut()));
        }
        if (!(findings.diagnosis() instanceof Diagnosis.Explained explained)) {
            return nothingExplains(inquiry.maxFaults());
        }
        if (explained.size() == 0) {
            return settled ? "the part passes" : "no vector has failed so far";
        }
        int count = explained.sets().size();
        int classes = findings.classes().size();
        return count
                + (count == 1 ? " diagnosis of " : " diagnoses of ")
                + Phrases.count(explained.size(), "fault")
                + (count == 1 ? "" : ", in " + classes + (classes == 1 ? " class" : " classes"))
                + (findings.undecidedPairs() == 0 ? "" : " or fewer")
                + (explained.complete() ? "" : "; a limit was reached, so there may be more");
    }

    private static String nothingExplains(int faults) {
        return faults == 0
                ? "the part fails"
                : (faults == 1 ? "no single stuck-at fault" : "no set of up to " + faults + " stuck-at faults")
                        + " explains the part";
    }

    private void addClasses(Report report) {
        List<List<Fault>> classes = findings.sets().contains(Fault.NONE) ? List.of() : findings.classes();
        for (int i = 0; i < Math.min(CLASSES_SHOWN, classes.size()); i++) {
            report.row("class " + (i + 1), Phrases.firstOf(design.names(classes.get(i)), NAMES_SHOWN));
        }
        if (classes.size() > CLASSES_SHOWN) {
            report.row("", "and " + (classes.size() - CLASSES_SHOWN) + " more; --json lists all");
        }
        String label = "members";
        for (List<String> members : members().values()) {
            if (members.size() > 1 && !classes.isEmpty() && findings.sets().size() <= CLASSES_SHOWN) {
                report.row(
                        label,
                        members.get(0) + " stands for "
                                + Phrases.firstOf(members.subList(1, members.size()), NAMES_SHOWN) + " too");
                label = "";
            }
        }
    }

    /** The faults that each named fault stands for, itself first. */
    private Map<String, List<String>> members() {
        Map<String, List<String>> members = new LinkedHashMap<>();
        Stream.concat(
                        findings.sets().stream().flatMap(set -> set.singles().stream()),
                        findings.nearest().stream().map(NearFault::fault))
                .distinct()
                .forEach(fault -> members.put(
                        design.name(fault),
                        design.names(
                                inquiry.sites() == SuspectSites.STEMS
                                        ? List.of(fault)
                                        : design.faultList().members(fault))));
        return members;
    }
}
