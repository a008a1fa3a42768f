package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.editor.actions.Change;
import faultline.server.edits.Edit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.MessageType;

/** Hands the result of a command to the client, as one edit of the version that it was computed for. */
final class ChangeSender {
    private static final int LONGEST_SHOWN = 2_000;

    private final Client client;
    private final Documents documents;

    ChangeSender(Session session) {
        client = session.client();
        documents = session.documents();
    }

    void send(Document document, String label, Change change) {
        if (!change.edits().isEmpty()) {
            requireUnchanged(document);
            change.file().ifPresent(ChangeSender::write);
            if (!client.can(ClientFeature.APPLY_EDIT)) {
                client.tell(MessageType.Info, "This editor takes no edits from a server. " + describe(change.edits()));
            } else if (!apply(document, label, change.edits())) {
                change.file().ifPresent(ChangeSender::delete);
                requireUnchanged(document);
                throw new InputException("the editor did not accept the edit");
            }
        }
        if (!change.message().isEmpty()) {
            client.tell(MessageType.Info, change.message());
        }
    }

    void requireUnchanged(Document document) {
        if (!documents.hasTextOf(document)) {
            throw new InputException("the file changed meanwhile, so nothing was inserted");
        }
    }

    private boolean apply(Document document, String label, List<Edit> edits) {
        return client.remote()
                .applyEdit(new ApplyWorkspaceEditParams(Edits.of(client, document, edits), label))
                .handle((response, failure) -> response != null && response.isApplied())
                .join();
    }

    private static String describe(List<Edit> edits) {
        String description = edits.stream()
                .map(edit -> "Line " + (edit.span().line() + 1) + ": "
                        + (edit.text().isEmpty() ? "delete it" : edit.text().strip()))
                .collect(Collectors.joining("\n"));
        return Phrases.cut(description, LONGEST_SHOWN);
    }

    private static void write(Change.NewFile file) {
        try {
            Files.createFile(file.path());
        } catch (IOException e) {
            throw new InputException(file.path() + " cannot be created");
        }
        try {
            Files.writeString(file.path(), file.text(), StandardOpenOption.WRITE);
        } catch (IOException e) {
            delete(file);
            throw new InputException(file.path() + " cannot be written: " + e.getMessage());
        }
    }

    private static void delete(Change.NewFile file) {
        try {
            Files.deleteIfExists(file.path());
        } catch (IOException e) {
            throw new InputException("nothing was inserted, and " + file.path() + " could not be removed again");
        }
    }
}
