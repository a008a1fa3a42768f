package faultline.server.cli;

import faultline.server.lsp.LanguageServerLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Serve the Language Server Protocol on standard input and output.")
final class LspVerb extends Verb {
    @Option(names = "--stdio", hidden = true, description = "Some editors pass this. It changes nothing.")
    boolean stdio;

    @Override
    ExitCode run(Terminal terminal) {
        return ExitCode.of(LanguageServerLauncher.serve(terminal.in(), terminal.rawOut()) != 0, false);
    }
}
