package faultline.server.cli;

import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Terminal;
import faultline.server.cli.run.Verb;
import faultline.server.lsp.LanguageServerLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Serve the Language Server Protocol on standard input and output.")
final class LspVerb extends Verb {
    @Option(names = "--stdio", hidden = true, description = "Some editors pass this. It changes nothing.")
    boolean stdio;

    @Override
    public ExitCode run(Terminal terminal) {
        return ExitCode.of(LanguageServerLauncher.serve(terminal.in(), terminal.rawOut()) != 0, false);
    }
}
