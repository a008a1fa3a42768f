package faultline.server.lsp;

import faultline.grammar.text.SourceText;
import faultline.server.editor.snapshot.Snapshot;
import java.util.Optional;

/** An open document at one version. */
record Document(String uri, int version, Snapshot snapshot, Revision revision) {
    Document(String uri, int version, Snapshot snapshot) {
        this(uri, version, snapshot, new Revision());
    }

    Document with(Snapshot sameText) {
        return new Document(uri, version, sameText, revision);
    }

    /** For the features that Verilog leaves to other tools: there it is an empty document. */
    Document ownLines() {
        return snapshot.kind().isVerilog()
                ? with(Snapshot.of(new SourceText(snapshot.source().name(), ""), Optional.empty()))
                : this;
    }
}
