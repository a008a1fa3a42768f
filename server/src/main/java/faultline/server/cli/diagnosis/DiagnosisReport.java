package faultline.server.cli.diagnosis;

import com.google.common.collect.Lists;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.design.ChainFault;
import faultline.server.jobs.DiagnoseJob;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Presents a part's diagnosis. {@code settled} is false if the verb itself was stopped early, or had to guess at the vectors. */
record DiagnosisReport(DiagnoseJob job, DiagnoseJob.Result found, boolean settled) {
    private static final int CLASSES_SHOWN = 20;
    private static final int NAMES_SHOWN = 8;

    Report addTo(Report report) {
        report.put("size", found.size())
                .put("diagnoses", found.diagnoses())
                .put("complete", settled && found.complete())
                .put("classes", found.classes())
                .put("undecidedPairs", found.undecidedPairs())
                .put("members", found.members())
                .put("nextTest", found.nextTest())
                .put("nearest", Lists.transform(found.nearest(), DiagnoseJob.Nearest::fault))
                .put("nearestScores", found.nearest())
                .put("chainFaults", found.chainFaults())
                .put("slowLines", found.others().slowLines())
                .put("bridges", found.others().bridges())
                .rows("result", results());
        addClasses(report);
        report.rows("next test", Stream.ofNullable(found.nextTest()));
        report.rows(
                "nearest",
                found.nearest().stream()
                        .filter(near ->
                                found.chainFaults().isEmpty() && found.others().isEmpty())
                        .map(near -> near.fault() + " explains " + near.explained() + " of "
                                + Phrases.count(near.explained() + near.unexplained(), "failure") + ", and mispredicts "
                                + near.mispredicted()));
        if (!found.chainFaults().isEmpty()) {
            boolean isExplained =
                    found.size() != null || found.chainFaults().stream().allMatch(ChainFault::exact);
            return report.exit(ExitCode.of(false, !isExplained));
        }

        boolean listed = found.complete() || found.diagnoses().size() == job.limit();
        return report.exit(ExitCode.of(
                found.size() == null && found.complete(), !settled || !listed || found.undecidedPairs() > 0));
    }

    Stream<String> results() {
        Stream<String> chains = found.chainFaults().stream().map(ChainFault::description);
        if (!found.others().isEmpty()) {
            String stuck = found.size() != null
                    ? "or, of stuck-at faults, " + result()
                    : nothingExplains(Math.max(1, found.ruledOut()));
            return Stream.of(
                            explainedBy("slow line", found.others().slowLines()),
                            explainedBy("bridge", found.others().bridges()),
                            Stream.of(stuck))
                    .flatMap(lines -> lines);
        } else if (found.chainFaults().isEmpty()) {
            return Stream.of(result());
        }
        return found.size() == null ? chains : Stream.concat(chains, Stream.of("or, if the chains work, " + result()));
    }

    private Stream<String> explainedBy(String kind, List<String> names) {
        return names.isEmpty()
                ? Stream.of()
                : Stream.of("one " + kind + " explains the part: " + Phrases.firstOf(names, NAMES_SHOWN)
                        + (found.others().isComplete() ? "" : "; a limit was reached, so there may be more"));
    }

    private String result() {
        Integer size = found.size();
        if (size == null) {
            return found.complete()
                    ? nothingExplains(found.ruledOut())
                    : "undecided: a limit was reached"
                            + (found.ruledOut() == 0 ? "" : ", and " + nothingExplains(found.ruledOut()));
        }
        if (size == 0) {
            return settled ? "the part passes" : "no vector has failed so far";
        }
        int count = found.diagnoses().size();
        int classes = found.classes().size();
        return count
                + (count == 1 ? " diagnosis of " : " diagnoses of ")
                + Phrases.count(size, "fault")
                + (count == 1 ? "" : ", in " + classes + (classes == 1 ? " class" : " classes"))
                + (found.undecidedPairs() == 0 ? "" : " or fewer")
                + (found.complete() || !found.chainFaults().isEmpty()
                        ? ""
                        : "; a limit was reached, so there may be more");
    }

    private String nothingExplains(int faults) {
        String kind = job.design().mode().models().stream()
                .sorted()
                .map(FaultModel::toString)
                .collect(Collectors.joining(" or "));
        return faults == 0
                ? "the part fails"
                : (faults == 1 ? "no single " + kind + " fault" : "no set of up to " + faults + " " + kind + " faults")
                        + " explains the part";
    }

    private void addClasses(Report report) {
        List<List<String>> classes = found.classes();
        for (int i = 0; i < Math.min(CLASSES_SHOWN, classes.size()); i++) {
            report.row("class " + (i + 1), Phrases.firstOf(classes.get(i), NAMES_SHOWN));
        }
        if (classes.size() > CLASSES_SHOWN) {
            report.row("", "and " + (classes.size() - CLASSES_SHOWN) + " more; --json lists all");
        }
        if (!classes.isEmpty() && found.diagnoses().size() <= CLASSES_SHOWN) {
            report.rows(
                    "members",
                    found.members().values().stream()
                            .filter(members -> members.size() > 1)
                            .map(members -> members.get(0) + " stands for "
                                    + Phrases.firstOf(members.subList(1, members.size()), NAMES_SHOWN) + " too"));
        }
    }
}
