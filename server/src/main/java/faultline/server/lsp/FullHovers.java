package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.server.editor.hover.Hovers;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;

/** Shows a hover with nothing left out. The protocol can only show files, so it is one, which lasts as long as the server. */
final class FullHovers {
    private static final int WIDTH = 90;

    private FullHovers() {}

    static void open(Client client, Snapshot snapshot, int offset, Budget budget) {
        Hovers.Tip tip = Hovers.inFull(
                        snapshot, Math.min(offset, snapshot.source().text().length()), budget)
                .orElseThrow(() -> new InputException("there is no hover at that place"));
        Path file = write(
                tip.span().text().replaceAll("[^\\w.-]", "_").replaceFirst("(?<=.{60}).+", "") + ".txt",
                wrapped(tip.text()));
        if (!client.can(ClientFeature.SHOW_DOCUMENT)) {
            client.tell(
                    MessageType.Info, "This editor opens no file for a server. The whole hover is in " + file + ".");
            return;
        }
        ShowDocumentParams shown = new ShowDocumentParams(file.toUri().toString());
        shown.setTakeFocus(true);
        Future<?> unused = client.remote().showDocument(shown);
    }

    /** A set of a thousand members is one line, which editors do not wrap by default. */
    private static String wrapped(String text) {
        StringBuilder wrapped = new StringBuilder();
        for (String piece : text.split("(?<=, )", -1)) {
            boolean isFull = wrapped.length() - wrapped.lastIndexOf("\n") > WIDTH;
            wrapped.append(isFull ? "\n    " : "").append(piece);
        }
        return wrapped.append('\n').toString();
    }

    private static Path write(String name, String text) {
        try {
            Path folder = Files.createTempDirectory("faultline-");
            folder.toFile().deleteOnExit();
            Path file = Files.writeString(folder.resolve(name), text);
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new InputException("no temporary file could be written");
        }
    }
}
