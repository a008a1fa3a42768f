package faultline.server.lsp;

import faultline.server.editor.snapshot.Snapshot;

/** An open document at one version. */
record Document(String uri, int version, Snapshot snapshot) {
    Document with(Snapshot sameText) {
        return new Document(uri, version, sameText);
    }
}
