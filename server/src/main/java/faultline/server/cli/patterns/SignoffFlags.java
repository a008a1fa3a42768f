package faultline.server.cli.patterns;

import faultline.grammar.annotation.FaultModel;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.jobs.signoff.PinClass;
import faultline.server.jobs.signoff.PinTally;
import faultline.server.jobs.signoff.Signoff;
import faultline.server.jobs.signoff.SignoffPage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The key {@code signoff}, its row of the summary, and its two reports. */
final class SignoffFlags {
    @Option(
            names = "--pin-report",
            paramLabel = "FILE",
            order = 811,
            description = "Write the sign-off class of each pin's faults, as .csv.")
    @Nullable
    Path pinFile;

    @Option(
            names = "--html-report",
            paramLabel = "FILE",
            order = 812,
            description = "Write the sign-off report for people, as .html.")
    @Nullable
    Path pageFile;

    /** Fails now, and not after long work, if a report cannot be written. */
    void requireWritable(Run run) {
        if (pinFile != null) {
            run.outputs().reserveAs("csv", "--pin-report", pinFile);
        }
        if (pageFile != null) {
            run.outputs().reserveAs("html", "--html-report", pageFile);
        }
    }

    void addTo(Report report, Design design, Supplier<Signoff> counted) {
        if (design.mode().models().equals(Set.of(FaultModel.BRIDGE))) {
            if (pinFile != null || pageFile != null) {
                throw new InputException(
                        "sign-off counts the faults of pins, and a bridge is none; add stuck-at or transition to --model");
            }
            report.put("signoff", null);
            return;
        }
        Signoff signoff = counted.get();
        PinTally tally = signoff.tally();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("faults", tally.faults());
        for (PinClass kind : PinClass.values()) {
            json.put(kind.word(), tally.count(kind));
        }
        json.put("testCoverage", tally.testCoverage());
        json.put("faultCoverage", tally.faultCoverage());
        report.put("signoff", json)
                .row(
                        "sign-off",
                        tally.testCoverage() + "% test coverage, " + tally.faultCoverage() + "% fault coverage, of "
                                + Phrases.count(tally.faults(), signoff.isWhole() ? "pin fault" : "listed pin fault")
                                + (signoff.assumesScan() ? ", as if scanned" : ""));
        if (pinFile != null) {
            report.sideFile(pinFile, signoff::writeCsv);
        }
        if (pageFile != null) {
            report.sideFile(pageFile, out -> out.append(SignoffPage.html(signoff, PatternOutput.baseName(design))));
        }
    }
}
