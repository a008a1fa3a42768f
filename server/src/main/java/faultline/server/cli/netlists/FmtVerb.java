package faultline.server.cli.netlists;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.ForeignFormat;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.TextFile;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.InputFiles;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.ReportingVerb;
import faultline.server.cli.run.Run;
import faultline.server.editor.formatting.Formatting;
import faultline.server.edits.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fmt", description = "Format .bench netlists in place, keeping every comment.")
public final class FmtVerb extends ReportingVerb {
    @Parameters(
            arity = "1..*",
            paramLabel = "NETLIST",
            description = "The netlists to format. With -, standard input goes to standard output.")
    List<Path> netlists = new ArrayList<>();

    @Option(
            names = "--check",
            description = "Change nothing. List the files that would change, and exit with 1 if any would.")
    boolean check;

    private record Formatted(Path path, TextFile file, String text) {
        boolean differs() {
            return !text.equals(file.source().text());
        }

        byte[] encoded(boolean gzip) {
            return new TextFile(file.source(), file.charset(), file.hasByteOrderMark(), gzip).encode(text);
        }
    }

    /** Every file is read before any is written, so an error in one leaves all as they were. */
    @Override
    protected Report report(Run run) {
        boolean elsewhere = !check && (netlists.contains(InputFiles.STANDARD_INPUT) || flags.output != null);
        if (elsewhere && netlists.size() > 1) {
            throw new InputException("with - or -o, fmt takes one netlist");
        }
        List<Formatted> all = netlists.stream().map(path -> format(path, run)).toList();
        List<Formatted> changed = all.stream().filter(Formatted::differs).toList();
        List<String> names =
                changed.stream().map(one -> one.file().source().name()).toList();
        Report report = new Report().put("changed", names);
        if (elsewhere) {
            run.outputs().allowReplacing(netlists.get(0));
            boolean gzip = flags.outputFile()
                    .filter(file -> FileNames.isGzip(file.toString()))
                    .isPresent();
            return report.encoded(all.get(0).encoded(gzip));
        }
        if (!check) {
            for (Formatted one : changed) {
                run.outputs().allowReplacing(one.path());
                run.outputs().writeBytes(one.path(), one.encoded(one.file().isGzip()));
            }
        }
        names.forEach(name -> report.row(check ? "not formatted" : "formatted", name));
        return report.exit(ExitCode.of(check && !changed.isEmpty(), false));
    }

    /** A line that cannot be read may mean a file of another format, which is not for this verb to rewrite. */
    private static Formatted format(Path path, Run run) {
        TextFile file = run.inputs().file(path);
        ForeignFormat.refuse(file.source());
        Netlist netlist = BenchReader.read(file.source());
        List<Problem> unreadable = Formatting.unreadableLines(netlist);
        if (!unreadable.isEmpty()) {
            throw new InputException(unreadable);
        }
        return new Formatted(path, file, Edit.apply(file.source(), Formatting.edits(netlist)));
    }
}
