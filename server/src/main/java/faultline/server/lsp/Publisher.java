package faultline.server.lsp;

import faultline.grammar.text.Problem;
import faultline.server.design.GivenTest;
import faultline.server.editor.snapshot.ActiveVector;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.DocumentKind;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.snapshot.TestStanding;
import faultline.server.jobs.Coverage;
import faultline.solver.generation.FaultStatus;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.jspecify.annotations.Nullable;

/** Tells the client what is known about a document. */
record Publisher(Client client) {
    void diagnostics(String uri, @Nullable Integer version, List<Problem> markers) {
        List<Diagnostic> diagnostics =
                markers.stream().map(Publisher::diagnostic).toList();
        client.remote().publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics, version));
    }

    void clear(String uri) {
        client.remote().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    }

    void status(Document document, Documents documents, Optional<Analysis> analysis, boolean finished) {
        if (!client.can(ClientFeature.STATUS_NOTIFICATIONS)
                || document.snapshot().kind() == DocumentKind.OTHER_VERILOG) {
            return;
        }
        Snapshot snapshot = document.snapshot();
        Optional<Coverage> coverage = analysis.flatMap(known -> known.coverage().latest());
        client.remote()
                .status(new FaultlineClient.Status(
                        document.uri(),
                        document.version(),
                        !snapshot.netlist().isSolvable() ? "errors" : finished ? "ready" : "checking",
                        coverage.map(Coverage::total).orElse(null),
                        count(coverage, FaultStatus.DETECTED),
                        count(coverage, FaultStatus.REDUNDANT),
                        count(coverage, FaultStatus.UNTESTABLE),
                        count(coverage, FaultStatus.UNDECIDED),
                        analysis.flatMap(known -> ActiveVector.test(known, snapshot.focus()))
                                .map(GivenTest::name)
                                .orElse(null),
                        snapshot.focus().fault().orElse(null),
                        analysis.flatMap(known -> known.standing().latest())
                                .map(TestStanding::failing)
                                .orElse(null),
                        documents.uriOf(document, snapshot.netlist().source()).orElse(null),
                        documents
                                .uriOf(document, snapshot.netlist().annotationText())
                                .orElse(null)));
    }

    void refreshLenses() {
        if (client.can(ClientFeature.REFRESH_LENSES)) {
            Future<?> unused = client.remote().refreshCodeLenses();
        }
    }

    void refreshHints() {
        if (client.can(ClientFeature.REFRESH_HINTS)) {
            Future<?> unused = client.remote().refreshInlayHints();
        }
    }

    private static @Nullable Integer count(Optional<Coverage> coverage, FaultStatus status) {
        return coverage.map(known -> known.count(status)).orElse(null);
    }

    static Diagnostic diagnostic(Problem marker) {
        DiagnosticSeverity severity = switch (marker.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case INFORMATION -> DiagnosticSeverity.Information;
            case HINT -> DiagnosticSeverity.Hint;
        };
        return new Diagnostic(
                Ranges.of(marker.span()),
                EditorWording.withoutFlags(marker.message()),
                severity,
                "faultline",
                marker.code());
    }
}
