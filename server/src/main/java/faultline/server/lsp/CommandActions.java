package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.server.editor.actions.Action;
import faultline.server.editor.actions.ActionMenu;
import faultline.server.editor.actions.Change;
import faultline.server.editor.actions.Diagnose;
import faultline.server.editor.actions.Differentiate;
import faultline.server.editor.actions.DropTests;
import faultline.server.editor.actions.EditTest;
import faultline.server.editor.actions.ExportPatterns;
import faultline.server.editor.actions.GenerateTest;
import faultline.server.editor.actions.GenerateTests;
import faultline.server.editor.actions.GradeWaveform;
import faultline.server.editor.actions.InjectFault;
import faultline.server.editor.actions.InsertScan;
import faultline.server.editor.actions.NextTest;
import faultline.server.editor.actions.SetKind;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.update.OutdatedPorts;
import faultline.server.editor.update.UpdateTests;
import faultline.server.jobs.Constraints;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.work.Budget;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Binds each command that edits to its action. */
final class CommandActions {
    private static final List<String> USUAL_TIMES =
            ActionMenu.USUAL_DETECTIONS.stream().map(String::valueOf).toList();

    private CommandActions() {}

    /** Whatever must be asked of the user is asked here, before the time starts to run. */
    static Function<Budget, Change> of(Action.Kind kind, CommandArguments arguments, Snapshot document, Client client) {
        if (kind == Action.Kind.INSERT_SCAN) {
            return budget -> InsertScan.of(
                    document, arguments.count("chains", Integer.MAX_VALUE).orElse(1));
        }
        Snapshot snapshot = document.annotations();
        if (kind == Action.Kind.UPDATE_TESTS) {
            return budget -> UpdateTests.of(snapshot, budget);
        }
        Analysis analysis = snapshot.requireAnalysis();
        if (new OutdatedPorts(snapshot).anywhere()) {
            throw new InputException("the tests were written for other ports, so run '" + Action.UPDATE + "' first");
        }
        Function<Budget, Change> action = switch (kind) {
            case GENERATE_TEST -> budget -> GenerateTest.of(analysis, arguments.faults(), budget);
            case GENERATE_TESTS -> testSet(arguments, snapshot, client);
            case DROP_TESTS -> budget -> DropTests.of(analysis, budget);
            case SHORTEN_TEST -> budget -> EditTest.shorten(analysis, arguments.required("test"), budget);
            case DIFFERENTIATE -> budget -> Differentiate.of(analysis, arguments.faults(), budget);
            case DIAGNOSE -> budget -> Diagnose.of(snapshot, arguments.required("part"), budget);
            case DIAGNOSE_LOG ->
                budget -> Diagnose.ofLog(
                        snapshot,
                        arguments
                                .file("log", snapshot)
                                .orElseThrow(() -> new InputException("the command needs 'log', a file")),
                        arguments.file("patterns", snapshot),
                        budget);
            case GRADE_WAVEFORM ->
                budget -> GradeWaveform.of(
                        snapshot,
                        arguments
                                .file("waveform", snapshot)
                                .orElseThrow(() -> new InputException("the command needs 'waveform', a file")),
                        budget);
            case EXPORT_PATTERNS ->
                budget -> ExportPatterns.of(
                        snapshot,
                        arguments
                                .file("file", snapshot)
                                .orElseThrow(() ->
                                        new InputException("the command needs 'file', whose name says the format")),
                        budget);
            case NEXT_TEST -> budget -> NextTest.of(snapshot, arguments.required("part"), budget);
            case INJECT_FAULT ->
                budget -> InjectFault.of(snapshot, arguments.optional("fault"), new SplittableRandom(), budget);
            case ADD_RESPONSE -> budget -> EditTest.addResponse(analysis, arguments.required("test"), budget);
            default -> throw new IllegalArgumentException(kind + " edits nothing");
        };
        return budget -> {
            Constraints.requireSatisfiable(analysis.design(), budget);
            return action.apply(budget);
        };
    }

    private static Function<Budget, Change> testSet(CommandArguments arguments, Snapshot snapshot, Client client) {
        SetKind kind = arguments.optional("kind").map(SetKind::named).orElse(SetKind.COMPLETE);
        int times = kind == SetKind.N_DETECT
                ? arguments.count("n", RequiredDetections.MOST).orElseGet(() -> askForTimes(client))
                : 1;
        return budget -> GenerateTests.of(snapshot, kind, times, budget);
    }

    /** An editor that cannot ask gets the least, which a {@code require} line can raise. */
    private static int askForTimes(Client client) {
        Client.Answer answer = client.ask("How many different vectors shall detect each fault?", USUAL_TIMES);
        return (answer.wasAsked() ? answer.button() : Optional.of(USUAL_TIMES.get(0)))
                .filter(USUAL_TIMES::contains)
                .map(Integer::parseInt)
                .orElseThrow(() -> new InputException("no number of detections was chosen"));
    }
}
