package faultline.server.editor.hover;

import faultline.server.design.Design;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.fault.Fault;
import faultline.solver.generation.FaultStatus;
import java.util.List;
import java.util.stream.Collectors;

/** What the graded waveform shows of some faults; empty if there is none. */
final class WaveformHover {
    private WaveformHover() {}

    static String of(HoverText page, List<Fault> faults) {
        Design design = page.design();
        Markup markup = page.markup();
        return page.analysis()
                .waveform()
                .latest()
                .map(grade -> {
                    String told = faults.stream()
                            .flatMap(fault -> {
                                String name = design.name(design.representative(fault));
                                return grade.rows().stream()
                                        .filter(row -> row.fault().equals(name))
                                        .map(row -> markup.code(design.name(fault)) + " is " + fate(grade, row));
                            })
                            .collect(Collectors.joining("; "));
                    return told.isEmpty()
                            ? ""
                            : "In " + markup.bold(grade.comparison().file()) + ", " + told;
                })
                .orElse("");
    }

    private static String fate(SequenceGrade grade, SequenceGrade.Row row) {
        String time = grade.comparison().spellTime(row.time());
        String when = row.cycle() == 0 ? "" : " in cycle " + row.cycle() + (time.isEmpty() ? "" : ", at " + time);
        return !row.isMissed()
                ? row.status().word() + when
                : row.reason() + when + (row.status() == FaultStatus.UNDECIDED ? " so far" : "");
    }
}
