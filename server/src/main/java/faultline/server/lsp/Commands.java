package faultline.server.lsp;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.Change;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.ModuleView;
import faultline.server.editor.views.Focusing;
import faultline.solver.work.Budget;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Runs the actions that the user picks. Each takes one argument: an object with the document's {@code uri}. */
final class Commands {
    private static final String KEEP = "Keep them";

    /** Some editors stand still until a command is answered, and give up after 10 s. Longer work sends its edit later. */
    private static final Duration ANSWERED_AFTER = Duration.ofSeconds(2);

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

        Optional<Document> document = session.documents().find(uri.get()).map(found -> target(kind, found));
        if (document.isEmpty()) {
            return session.requests().about(uri.get(), unused -> null);
        }
        CompletableFuture<Object> answer = new CompletableFuture<>();
        session.workers()
                .execute(() -> runAndExplain(
                        kind, new CommandArguments(argument), document.get(), params.getWorkDoneToken(), answer));
        // A token of the client's is valid only until the answer.
        return client.can(ClientFeature.AWAITS_COMMANDS) || params.getWorkDoneToken() != null
                ? answer
                : answer.completeOnTimeout(null, ANSWERED_AFTER.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Of a netlist and its companion file, the one that the command changes. */
    private Document target(Action.Kind kind, Document asked) {
        return switch (kind) {
            case OPEN_HOVER -> asked;
            case INSERT_SCAN -> session.documents().netlistOf(asked);
            default -> session.documents().annotationsOf(asked);
        };
    }

    private void runAndExplain(
            Action.Kind kind,
            CommandArguments arguments,
            Document document,
            @Nullable Either<String, Integer> token,
            CompletableFuture<Object> answer) {
        try {
            run(kind, arguments, document, token, Budget.unlimited().withCancellation(answer::isCancelled));
        } catch (InputException e) {
            client.tell(
                    MessageType.Warning,
                    EditorWording.about(document, kind.activity() + " did not work: " + EditorWording.cause(e))
                            + (e.getMessage().endsWith("?") ? "" : "."));
        } catch (OutOfMemoryError e) {
            client.tellOutOfMemory();
        } catch (RuntimeException e) {
            client.logFailure(e);
            answer.completeExceptionally(e);
        } finally {
            answer.complete(null);
        }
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
        if (snapshot.kind() == DocumentKind.OTHER_VERILOG) {
            throw new InputException(
                    "it is taken for a netlist only with " + FileNames.stem(snapshot.name()) + ".faultline beside it");
        }
        Budget budget = request.withTimeLimit(client.settings().timeLimit());
        switch (kind) {
            case SET_ACTIVE_TEST, SET_ACTIVE_FAULT, SET_ACTIVE_PART -> {
                Focus focus = focus(kind, arguments, snapshot, budget);
                lifecycle.refocus(document.uri(), focus);
            }
            case SET_INSTANCE -> {
                String path = arguments.required("instance");
                snapshot.cache()
                        .choose(ModuleView.copies(snapshot.netlist())
                                .filter(copy -> copy.fullName().equals(path))
                                .findFirst()
                                .orElseThrow(() ->
                                        new InputException("no instance of a module is named " + Phrases.quote(path))));
                lifecycle.refocus(document.uri(), snapshot.focus());
            }
            case OPEN_HOVER ->
                FullHovers.open(
                        client,
                        snapshot,
                        arguments
                                .json()
                                .at("offset")
                                .number()
                                .map(offset -> Math.max(0, offset.intValue()))
                                .orElse(0),
                        budget);
            default ->
                edit(
                        kind,
                        CommandActions.of(kind, arguments, snapshot, client),
                        document,
                        token,
                        request,
                        arguments.flag("accept"));
        }
    }

    /** A choice can be undone even while the netlist has errors. */
    private static Focus focus(Action.Kind kind, CommandArguments arguments, Snapshot snapshot, Budget budget) {
        Optional<String> chosen = arguments.optional(
                kind == Action.Kind.SET_ACTIVE_TEST ? "test" : kind == Action.Kind.SET_ACTIVE_PART ? "part" : "fault");
        if (chosen.isEmpty() && snapshot.analysis().isEmpty()) {
            return kind == Action.Kind.SET_ACTIVE_TEST
                    ? snapshot.focus().withTest(chosen)
                    : snapshot.focus().withFault(chosen);
        }
        Focusing focusing = new Focusing(snapshot.requireAnalysis(), snapshot.focus(), budget);
        if (kind == Action.Kind.SET_ACTIVE_TEST) {
            return focusing.onTest(chosen);
        }
        return kind == Action.Kind.SET_ACTIVE_PART && chosen.isPresent()
                ? focusing.onPart(chosen.get())
                : focusing.onFaults(
                        Stream.concat(chosen.stream(), arguments.optional("compare").stream())
                                .toList(),
                        !arguments.flag("pickTest").orElse(false));
    }

    private void edit(
            Action.Kind kind,
            Function<Budget, Change> solving,
            Document document,
            @Nullable Either<String, Integer> token,
            Budget request,
            Optional<Boolean> accept) {
        BooleanSupplier outdated = session.documents().outdating(document);
        CommandProgress bar = new CommandProgress(client, kind.activity(), token);
        Change change;
        running.put(bar.token(), bar);
        try (bar) {
            bar.start(session.clock());
            change = solving.apply(request.withThreads(Session.threadsForLongWork())
                    .withTimeLimit(client.settings().timeLimit())
                    .withCancellation(bar::isCancelled)
                    .withCancellation(outdated)
                    .withProgress(bar));
        } finally {
            running.remove(bar.token());
        }
        if (outdated.getAsBoolean()) {
            throw ChangeSender.changedMeanwhile();
        }
        if (!bar.isCancelled() && !request.isCancelled()) {
            sender.send(document, kind.activity(), change, accept);
        } else if (kind == Action.Kind.GENERATE_TESTS && !change.isEmpty()) {
            String offer = EditorWording.about(document, "The run was cancelled. Do you want the best set so far?");
            if (client.ask(offer, List.of(KEEP, "Discard")).is(KEEP)) {
                sender.send(document, kind.activity(), change, accept);
            }
        }
        lifecycle.reloadChangedFiles();
    }
}
