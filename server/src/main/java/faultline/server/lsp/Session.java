package faultline.server.lsp;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;

/** What the handlers of one connection share. The clock's tasks must be short; anything else is for the workers. */
record Session(
        Client client, Documents documents, Requests requests, ExecutorService workers, ScheduledExecutorService clock)
        implements AutoCloseable {
    static Session open() {
        Documents documents = new Documents();
        ExecutorService workers = Threads.pool("worker");
        return new Session(new Client(), documents, new Requests(documents, workers), workers, Threads.clock());
    }

    @Override
    public void close() {
        documents.all().forEach(document -> documents.close(document.uri()));
        clock.shutdownNow();
        workers.shutdownNow();
    }
}
