package faultline.server.lsp;

import faultline.server.editor.snapshot.Snapshot;

/** An open document at one version. */
record Document(String uri, int version, Snapshot snapshot, Revision revision) {
    Document(String uri, int version, Snapshot snapshot) {
        this(uri, version, snapshot, new Revision());
    }

    Document with(Snapshot sameText) {
        return new Document(uri, version, sameText, revision);
    }
}
