package faultline.server.cli.run;

import java.io.IOException;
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
        return report.deliver(flags, run);
    }
}
