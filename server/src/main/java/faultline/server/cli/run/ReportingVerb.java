package faultline.server.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A verb that takes the common flags, and ends in a {@link Report}. */
public abstract class ReportingVerb extends Verb {
    @Mixin
    public CommonFlags flags = new CommonFlags();

    protected abstract Report report(Run run) throws IOException;

    @Override
    public final ExitCode run(Terminal terminal) throws IOException {
        Run run = new Run(flags, terminal);
        Report report;
        try {
            report = report(run);
        } finally {
            run.endProgress();
        }
        deliver(report, run);
        return report.exitCode();
    }

    /** Standard output gets the JSON if that is asked for, else the product, or the summary when the product has a file. */
    private void deliver(Report report, Run run) throws IOException {
        PrintWriter out = run.terminal().out();
        Optional<Path> file = report.file().or(flags::outputFile);
        Optional<OutputFiles.Content> product = report.product();
        Optional<byte[]> encoded = report.encoded();
        if (!(report.isStoppedEmpty() && run.keepsEarlier(file))) {
            writeFiles(report, file, run);
        }
        if (flags.json) {
            report.writeJson(out);
        } else if (file.isEmpty() && encoded.isPresent()) {
            run.terminal().outBytes().write(encoded.get());
        } else if (file.isEmpty() && product.isPresent()) {
            product.get().writeTo(out);
        } else {
            report.writeSummary(out);
        }
    }

    private void writeFiles(Report report, Optional<Path> file, Run run) {
        Optional<OutputFiles.Content> product = report.product();
        Optional<byte[]> encoded = report.encoded();
        if (file.isPresent()) {
            if (OutputFiles.extension(file.get()).equals("json")
                    || (flags.json && product.isEmpty() && encoded.isEmpty())) {
                run.outputs().write(file.get(), report::writeJson);
            } else if (encoded.isPresent()) {
                run.outputs().writeBytes(file.get(), encoded.get());
            } else {
                run.outputs().write(file.get(), product.orElse(report::writeSummary));
            }
        }
        for (Report.SideFile side : report.sideFiles()) {
            run.outputs().write(side.path(), side.content());
        }
    }
}
