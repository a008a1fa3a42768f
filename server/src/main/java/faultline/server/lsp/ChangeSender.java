package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.editor.actions.Change;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.edits.Edit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;

/** Makes the change that a command proposes: asks for consent, writes its files, and hands its edit to the client. */
final class ChangeSender {
    private static final int LONGEST_SHOWN = 2_000;

    private final Client client;
    private final Documents documents;

    /** For an editor that cannot ask: the question that each document was last shown, which the same command then accepts. */
    private final Map<String, String> shown = new ConcurrentHashMap<>();

    ChangeSender(Session session) {
        client = session.client();
        documents = session.documents();
    }

    /** {@code accept} answers any question beforehand. */
    void send(Document document, String label, Change proposed, Optional<Boolean> accept) {
        Change change = proposed.consent()
                .map(consent -> accept.map(yes -> yes ? proposed : consent.otherwise())
                        .orElseGet(() -> agreed(document, proposed, consent)))
                .orElse(proposed);
        if (!change.isEmpty()) {
            make(document, label, forTheDocument(document.snapshot(), change));
        }
        change.shown()
                .filter(place -> client.can(ClientFeature.SHOW_DOCUMENT))
                .ifPresent(place -> documents.uriOf(document, place.source()).ifPresent(uri -> {
                    ShowDocumentParams params = new ShowDocumentParams(uri);
                    params.setSelection(Ranges.of(place));
                    params.setTakeFocus(true);
                    Future<?> unused = client.remote().showDocument(params);
                }));
        if (!change.message().isEmpty()) {
            client.tell(MessageType.Info, EditorWording.about(document, change.message()));
        }
    }

    /** The document as it is now, unless it has changed in more than its comments. */
    Document current(Document earlier) {
        return documents
                .find(earlier.uri())
                .filter(now -> now.snapshot().meansTheSameAs(earlier.snapshot()))
                .orElseThrow(ChangeSender::changedMeanwhile);
    }

    private Change agreed(Document document, Change change, Change.Consent consent) {
        String question = EditorWording.about(document, consent.question());
        if (client.can(ClientFeature.REVIEWS)) {
            String button = client.remote()
                    .review(new FaultlineClient.Review(
                            question,
                            consent.yes(),
                            consent.no(),
                            differences(document.snapshot(), forTheDocument(document.snapshot(), change))))
                    .exceptionally(failure -> null)
                    .join();
            return consent.yes().equals(button)
                    ? change
                    : consent.no().equals(button) ? consent.otherwise() : Change.none("");
        }
        Client.Answer answer = client.ask(question, List.of(consent.yes(), consent.no()));
        if (answer.wasAsked() || !consent.otherwise().isEmpty()) {
            return answer.is(consent.yes()) ? change : consent.otherwise();
        }
        if (shown.remove(document.uri(), question)) {
            return change;
        }
        shown.put(document.uri(), question);
        return Change.none(consent.question() + " If so, run the action again.");
    }

    private static List<FaultlineClient.ReviewedFile> differences(Snapshot snapshot, Change change) {
        Stream<FaultlineClient.ReviewedFile> own = change.edits().isEmpty()
                ? Stream.empty()
                : Stream.of(new FaultlineClient.ReviewedFile(
                        snapshot.name(), snapshot.source().text(), Edit.apply(snapshot.source(), change.edits())));
        return Stream.concat(
                        own,
                        change.files().stream()
                                .map(file -> new FaultlineClient.ReviewedFile(
                                        String.valueOf(file.path().getFileName()),
                                        file.before().orElse(""),
                                        file.after().orElse(""))))
                .toList();
    }

    /** A companion file that is not open is changed on the disk. */
    private static Change forTheDocument(Snapshot snapshot, Change change) {
        if (change.edits().stream().allMatch(edit -> edit.span().source() == snapshot.source())) {
            return change;
        }
        Snapshot companion = snapshot.annotations();
        Change.requireIn(companion.source(), change.edits());
        Change.FileChange stored = new Change.FileChange(
                companion.file().orElseThrow(),
                Optional.of(companion.source().text()),
                Optional.of(Edit.apply(companion.source(), change.edits())));
        return new Change(
                List.of(),
                change.message(),
                Stream.concat(change.files().stream(), Stream.of(stored)).toList());
    }

    /** All of it or nothing. */
    private void make(Document document, String label, Change change) {
        Document now = current(document);
        List<Edit> edits = moved(document, now, change);
        try (FileChanges files = new FileChanges()) {
            change.files().forEach(files::make);
            if (!edits.isEmpty() && !client.can(ClientFeature.APPLY_EDIT)) {
                client.tell(MessageType.Info, "This editor takes no edits from a server. " + describe(edits));
            } else {
                // The user may be typing a comment at this very moment.
                while (!edits.isEmpty() && !apply(now, label, edits)) {
                    if (documents.hasTextOf(now)) {
                        throw new InputException("the editor did not accept the edit");
                    }
                    now = current(document);
                    edits = moved(document, now, change);
                }
            }
            files.keep();
        }
    }

    private static List<Edit> moved(Document from, Document to, Change change) {
        return from.revision().moved(change.edits(), to).orElseThrow(ChangeSender::changedMeanwhile);
    }

    static InputException changedMeanwhile() {
        return new InputException("the file changed meanwhile, so nothing was inserted");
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
}
