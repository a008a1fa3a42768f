package faultline.server.lsp;

import faultline.grammar.text.Span;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.ActionMenu;
import faultline.server.editor.markers.FixesInRange;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The menu at the cursor: quick fixes with their edits, and actions as commands. */
final class CodeActionHandler {
    static final List<String> KINDS = List.of(
            CodeActionKind.QuickFix, CodeActionKind.Refactor, CodeActionKind.RefactorRewrite, CodeActionKind.Source);

    /** Mending a claim takes the solver. A fix that it does not find in this time is left out of the menu. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private CodeActionHandler() {}

    static List<Either<Command, CodeAction>> actions(
            Client client, Document document, CodeActionParams params, Budget budget) {
        Snapshot snapshot = document.snapshot();
        Span range = Ranges.span(snapshot.source(), params.getRange());
        List<CodeAction> actions = new ArrayList<>();
        FixesInRange.Remedies remedies = FixesInRange.in(snapshot, range, budget.withTimeLimit(PATIENCE));
        for (FixesInRange.Remedy remedy : remedies.fixes()) {
            CodeAction action = new CodeAction(remedy.fix().title());
            action.setKind(CodeActionKind.QuickFix);
            action.setDiagnostics(List.of(Publisher.diagnostic(remedy.marker())));
            action.setIsPreferred(remedy.isPreferred());
            action.setEdit(Edits.of(client, document, remedy.fix().edits()));
            actions.add(action);
        }
        boolean offersUpdate = !remedies.mendedByUpdate().isEmpty();
        if (offersUpdate) {
            CodeAction update = running(document, Action.updateTests(Action.UPDATE), CodeActionKind.QuickFix);
            update.setDiagnostics(remedies.mendedByUpdate().stream()
                    .map(Publisher::diagnostic)
                    .toList());
            update.setIsPreferred(remedies.fixes().isEmpty());
            actions.add(update);
        }
        ActionMenu.at(snapshot, range)
                .forEach(offer -> actions.add(running(document, offer, CodeActionKind.RefactorRewrite)));
        List<String> only =
                params.getContext() == null ? null : params.getContext().getOnly();
        // A light bulb leaves source actions out, so they go by that kind only when it is asked for.
        String fileKind =
                only != null && only.contains(CodeActionKind.Source) ? CodeActionKind.Source : CodeActionKind.Refactor;
        ActionMenu.onFile(snapshot, client.can(ClientFeature.QUESTIONS)).stream()
                .filter(offer -> offer.kind() != Action.Kind.UPDATE_TESTS || !offersUpdate || only != null)
                .forEach(offer -> actions.add(running(document, offer, fileKind)));
        Stream<CodeAction> wanted = actions.stream()
                .filter(action -> only == null
                        || only.stream()
                                .anyMatch(kind -> kind.isEmpty() || (action.getKind() + ".").startsWith(kind + ".")));
        return client.can(ClientFeature.ACTION_LITERALS)
                ? wanted.map(Either::<Command, CodeAction>forRight).toList()
                : wanted.filter(action -> action.getCommand() != null)
                        .map(action -> Either.<Command, CodeAction>forLeft(action.getCommand()))
                        .toList();
    }

    private static CodeAction running(Document document, Action offer, String kind) {
        CodeAction action = new CodeAction(offer.title());
        action.setKind(kind);
        action.setCommand(Commands.command(document, offer));
        return action;
    }
}
