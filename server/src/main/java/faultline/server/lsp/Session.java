package faultline.server.lsp;

import java.util.concurrent.Executor;

/** What the handlers of one connection share. */
record Session(Client client, Documents documents, Requests requests, Executor workers) {
    Session(Executor workers) {
        this(new Documents(), workers);
    }

    private Session(Documents documents, Executor workers) {
        this(new Client(), documents, new Requests(documents, workers), workers);
    }
}
