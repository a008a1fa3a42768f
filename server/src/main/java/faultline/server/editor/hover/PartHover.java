package faultline.server.editor.hover;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Part;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.Diagnose;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.jobs.DiagnoseJob;
import faultline.solver.diagnosis.Diagnosis;
import faultline.solver.diagnosis.Findings;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A part: what it was seen to do, and its suspects. */
final class PartHover {
    private static final int CLASSES_SHOWN = 8;
    private static final int NEAREST_SHOWN = 3;

    private PartHover() {}

    static String of(HoverText page, String name, Budget budget) {
        Analysis analysis = page.analysis();
        Part part;
        try {
            part = analysis.part(name);
        } catch (InputException e) {
            return "The solver waits for the errors in this part's observations to be fixed.";
        }
        int failing = new DiagnoseJob(page.design()).failingCount(part);
        String heading = "Part " + page.markup().bold(name) + " · "
                + Phrases.count(part.observed().size(), "observation") + ", " + failing + " failing";
        page.draft(heading);
        Findings findings = analysis.parts()
                .latest()
                .map(known -> known.get(name))
                .orElseGet(() -> new DiagnoseJob(page.design()).findings(part, budget));
        return Markup.paragraphs(Stream.of(heading, verdict(page, findings), next(page, name, findings)));
    }

    private static String verdict(HoverText page, Findings findings) {
        if (!(findings.diagnosis() instanceof Diagnosis.Explained explained)) {
            return Markup.paragraphs(Stream.of(Diagnose.whyUnexplained(findings), nearest(page, findings)));
        }
        if (explained.size() == 0) {
            return "It passes.";
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Suspect", "Equivalent to", "")));
        for (List<Fault> members :
                findings.classes().stream().limit(CLASSES_SHOWN).toList()) {
            String first = page.design().name(members.get(0));
            List<Fault> others = members.stream()
                    .flatMap(member -> page.sameClass(member).stream())
                    .skip(1)
                    .toList();
            rows.add(List.of(
                    page.markup().code(first),
                    others.isEmpty() ? "" : page.membersInACell(page.design().names(others)),
                    page.markup().links(Action.showFault(first))));
        }
        int more = findings.classes().size() - CLASSES_SHOWN;
        return Markup.paragraphs(Stream.of(
                Diagnose.summary(findings, explained),
                page.markup().table(rows),
                more > 0 ? "and " + more + " more" : ""));
    }

    private static String nearest(HoverText page, Findings findings) {
        if (findings.nearest().isEmpty()) {
            return "";
        }
        Stream<List<String>> rows = findings.nearest().stream()
                .limit(NEAREST_SHOWN)
                .map(near -> List.of(
                        page.markup().code(page.design().name(near.fault())),
                        near.explained() + " of " + (near.explained() + near.unexplained()),
                        String.valueOf(near.mispredicted())));
        return page.markup()
                .table(Stream.concat(Stream.of(List.of("Nearest fault", "Failures explained", "Mispredicted")), rows)
                        .toList());
    }

    private static String next(HoverText page, String part, Findings findings) {
        return findings.nextTest()
                .map(vector -> ("The vector that best splits them is " + page.vector(vector) + " "
                                + page.markup().links(Action.nextTest(part)))
                        .strip())
                .orElse("");
    }
}
