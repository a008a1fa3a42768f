package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.server.design.Design;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.Change;
import faultline.server.editor.actions.EditTest;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Runs the actions that the user picks. Each takes one argument: an object with the document's {@code uri}. */
final class Commands {
    private static final String KEEP = "Keep them";

    private final Session session;
    private final Client client;
    private final Lifecycle lifecycle;
    private final ChangeSender sender;
    private final Map<Either<String, Integer>, CommandProgress> running = new ConcurrentHashMap<>();

    Commands(Session session, Lifecycle lifecycle) {
        this.session = session;
        this.lifecycle = lifecycle;
        client = session.client();
        sender = new ChangeSender(session);
    }

    static List<String> names() {
        return Arrays.stream(Action.Kind.values()).map(Action.Kind::command).toList();
    }

    static Command command(Document document, Action action) {
        Map<String, Object> argument = new TreeMap<>(action.arguments());
        argument.put("uri", document.uri());
        return new Command(action.title(), action.kind().command(), List.of(argument));
    }

    CompletableFuture<Object> execute(ExecuteCommandParams params) {
        Action.Kind kind = Arrays.stream(Action.Kind.values())
                .filter(known -> known.command().equals(params.getCommand()))
                .findFirst()
                .orElse(null);
        List<Object> given = Objects.requireNonNullElse(params.getArguments(), List.of());
        Json argument = Json.of(given.isEmpty() ? null : given.get(0));
        Optional<String> uri = argument.at("uri").string();
        if (kind == null || uri.isEmpty()) {
            return session.requests().run(request -> {
                throw new InputException(
                        kind == null
                                ? "unknown command " + Phrases.quote(params.getCommand())
                                : params.getCommand() + " takes one argument: an object with the document's 'uri'");
            });
        }

        return session.requests().solve(uri.get(), (document, budget) -> {
            try {
                run(kind, new CommandArguments(argument), document, params.getWorkDoneToken(), budget);
            } catch (InputException e) {
                client.tell(MessageType.Warning, "Faultline: " + causeOf(e));
            } catch (OutOfMemoryError e) {
                client.tellOutOfMemory();
            }
            return null;
        });
    }

    void cancel(Either<String, Integer> token) {
        Optional.ofNullable(running.get(token)).ifPresent(CommandProgress::cancel);
    }

    private void run(
            Action.Kind kind,
            CommandArguments arguments,
            Document document,
            @Nullable Either<String, Integer> token,
            Budget request) {
        Snapshot snapshot = document.snapshot();
        if (kind == Action.Kind.SET_ACTIVE_TEST) {
            Optional<String> test = arguments.optional("test");
            test.ifPresent(name -> EditTest.line(snapshot.requireAnalysis(), name));
            lifecycle.refocus(document.uri(), focus -> focus.withTest(test));
        } else if (kind == Action.Kind.SET_ACTIVE_FAULT) {
            Optional<String> fault = arguments.optional("fault");
            fault.ifPresent(spelling -> snapshot.requireAnalysis().design().fault(spelling));
            lifecycle.refocus(document.uri(), focus -> focus.withFault(fault));
        } else {
            edit(kind, CommandActions.of(kind, arguments, snapshot, client), document, token, request);
        }
    }

    private void edit(
            Action.Kind kind,
            Function<Budget, Change> solving,
            Document document,
            @Nullable Either<String, Integer> token,
            Budget request) {
        CommandProgress bar = new CommandProgress(client, kind.activity(), token);
        Change change;
        running.put(bar.token(), bar);
        try (bar) {
            bar.start(session.clock());
            change = solving.apply(request.withThreads(Session.threadsForLongWork())
                    .withTimeLimit(client.settings().timeLimit())
                    .withCancellation(bar::isCancelled)
                    .withProgress(bar));
        } finally {
            running.remove(bar.token());
        }
        sender.requireUnchanged(document);
        if (!bar.isCancelled() && !request.isCancelled()) {
            sender.send(document, kind.activity(), change);
        } else if (kind == Action.Kind.GENERATE_TESTS && !change.edits().isEmpty()) {
            String offer = "Cancelled. The best set so far: " + change.message();
            if (client.ask(offer, List.of(KEEP, "Discard")).equals(Optional.of(KEEP))) {
                sender.send(document, kind.activity(), change);
            }
        }
    }

    /** A place in an argument means nothing to the user, but one in a file does. */
    private static String causeOf(InputException failure) {
        return failure.problems().stream()
                .findFirst()
                .filter(problem -> problem.span()
                        .source()
                        .name()
                        .equals(Design.argumentSpan("").source().name()))
                .map(Problem::message)
                .orElse(failure.getMessage());
    }
}
