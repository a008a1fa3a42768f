package faultline.server.cli.netlists;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import faultline.grammar.formats.CompanionFile;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.ReportingVerb;
import faultline.server.cli.run.Run;
import faultline.server.insertion.Insertion;
import faultline.server.insertion.ScanRequest;
import faultline.server.jobs.ScanJob;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "scan", description = "Insert scan chains into a Verilog or .bench netlist.")
public final class ScanVerb extends ReportingVerb {
    private static final int NAMES_SHOWN = 4;

    @Parameters(index = "0", paramLabel = "NETLIST", description = "The circuit, without scan.")
    Path netlist = Path.of("");

    @Option(
            names = "--chains",
            paramLabel = "N",
            description = "How many chains (default: one for each --scan-in, else 1).")
    @Nullable
    Integer chains;

    @Option(
            names = "--scan-in",
            paramLabel = "PORT",
            split = ",",
            description = "A new or existing input for each chain (default scan_in_0, ...).")
    List<String> scanIns = new ArrayList<>();

    @Option(
            names = "--scan-out",
            paramLabel = "PORT",
            split = ",",
            description = "A new or existing output for each chain (default scan_out_0, ...).")
    List<String> scanOuts = new ArrayList<>();

    @Option(
            names = "--scan-enable",
            paramLabel = "PORT",
            description = "The input that is 1 while shifting (default scan_enable).")
    @Nullable
    String scanEnable;

    @Option(
            names = "--test-mode",
            paramLabel = "PORT",
            description = "The input that is 1 during the whole test (default test_mode).")
    @Nullable
    String testMode;

    @Option(
            names = "--scan-clock",
            paramLabel = "PORT",
            description = "The input that replaces clocks from logic (default: the main clock).")
    @Nullable
    String scanClock;

    @Option(
            names = "--scan-reset",
            paramLabel = "PORT",
            description = "The input that replaces resets from logic (default: the main reset).")
    @Nullable
    String scanReset;

    @Override
    protected Report report(Run run) {
        if (chains != null) {
            CommonFlags.requireRange("--chains", chains, 1, Integer.MAX_VALUE);
        }
        TextFile file = run.inputs().file(netlist);
        Netlist read = run.inputs().netlist(file.source());
        InputException.throwErrors(read.problems());
        flags.outputFile().ifPresent(target -> requireFitting(run, target, file.source()));
        ScanJob job = new ScanJob(
                read,
                new ScanRequest(
                        chains == null ? 0 : chains, scanIns, scanOuts, scanEnable, testMode, scanClock, scanReset));
        Optional<Path> companion = flags.outputFile().flatMap(CompanionFile::of);
        List<String> beside = companion
                .filter(Files::exists)
                .map(path -> run.inputs()
                        .text(path)
                        .text()
                        .lines()
                        .map(String::strip)
                        .toList())
                .orElse(List.of());
        ScanJob.Result result =
                job.run(line -> beside.stream().anyMatch(other -> other.matches(Pattern.quote(line) + "(\\s*#.*)?")));
        result.warnings().forEach(run.terminal()::warn);
        boolean gzip = flags.outputFile()
                .filter(target -> FileNames.isGzip(target.toString()))
                .isPresent();
        Report report = summary(result.insertion());
        flags.outputFile().ifPresent(target -> report.row("written to", target));
        companion
                .filter(path -> !Files.exists(path) && !job.setupLines(path).isEmpty())
                .ifPresent(path -> report.sideFile(path, OutputFiles.lines(job.setupLines(path)))
                        .row("beside it", path));
        return report.encoded(
                new TextFile(file.source(), file.charset(), file.hasByteOrderMark(), gzip).encode(result.text()));
    }

    private static void requireFitting(Run run, Path target, SourceText source) {
        run.outputs().requireWritable(target);
        if (NetlistFormat.ofName(target.toString())
                .filter(format -> format != NetlistFormat.of(source))
                .isPresent()) {
            throw new InputException(
                    target + ": scan keeps the netlist's format; 'faultline convert' changes it afterwards");
        }
    }

    private static Report summary(Insertion insertion) {
        int scanned = insertion.chains().stream()
                .mapToInt(chain -> chain.cells().size())
                .sum();
        List<Insertion.LeftOut> leftOut = Stream.concat(insertion.unscanned().stream(), insertion.untreated().stream())
                .toList();
        Insertion.Area area = insertion.area();
        Report report = new Report()
                .put("chains", insertion.chains().size())
                .put("scanned", scanned)
                .put("unscanned", Lists.transform(insertion.unscanned(), Insertion.LeftOut::name))
                .put(
                        "addedCells",
                        insertion.added().values().stream()
                                .mapToInt(count -> count)
                                .sum())
                .put("addedPorts", insertion.newPorts())
                .put("areaBefore", area.before() > 0 ? rounded(area.before()) : null)
                .put("areaAfter", area.before() > 0 ? rounded(area.after()) : null)
                .put("leftOut", leftOut)
                .row(
                        "scanned",
                        scanned + " of "
                                + Phrases.count(scanned + insertion.unscanned().size(), "flip-flop")
                                + (insertion.replaced() > 0
                                        ? ", " + insertion.replaced() + " as the library's scan cells"
                                        : ""))
                .rows(
                        "chains",
                        insertion.chains().stream()
                                .map(chain -> chain.scanIn() + " -> "
                                        + Phrases.count(chain.cells().size(), "cell") + " -> " + chain.scanOut()))
                .row("new ports", insertion.newPorts().isEmpty() ? "none" : String.join(", ", insertion.newPorts()))
                .rows(
                        "added",
                        insertion.added().entrySet().stream()
                                .map(part -> Phrases.count(part.getValue(), "cell") + " "
                                        + part.getKey().phrase()));
        if (area.before() > 0) {
            report.row(
                    "area",
                    String.format(
                            Locale.ROOT,
                            "%s -> %s (%+.1f%%)",
                            rounded(area.before()),
                            rounded(area.after()),
                            100 * (area.after() / area.before() - 1)));
        }
        return report.rows(
                "left out",
                Multimaps.index(leftOut, Insertion.LeftOut::reason).asMap().entrySet().stream()
                        .map(group -> Phrases.firstOf(
                                        group.getValue().stream()
                                                .map(Insertion.LeftOut::name)
                                                .toList(),
                                        NAMES_SHOWN)
                                + ": " + group.getKey()));
    }

    private static BigDecimal rounded(double area) {
        return BigDecimal.valueOf(area).setScale(1, RoundingMode.HALF_UP);
    }
}
