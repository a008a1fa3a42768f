package faultline.server.lsp;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;

/** What the handlers of one connection share. The clock's tasks must be short; anything else is for the workers. */
record Session(
        Client client, Documents documents, Requests requests, ExecutorService workers, ScheduledExecutorService clock)
        implements AutoCloseable {
    static Session open() {
        ThreadFactory daemons = new ThreadFactoryBuilder()
                .setNameFormat("faultline-%d")
                .setDaemon(true)
                .build();
        Documents documents = new Documents();
        // A thread for each task at hand, so that no request waits behind another.
        ExecutorService workers = Executors.newCachedThreadPool(daemons);
        return new Session(
                new Client(),
                documents,
                new Requests(documents, workers),
                workers,
                Executors.newSingleThreadScheduledExecutor(daemons));
    }

    /** Long work leaves a core to typing. */
    static int threadsForLongWork() {
        return Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    }

    @Override
    public void close() {
        documents.all().forEach(document -> documents.close(document.uri()));
        clock.shutdownNow();
        workers.shutdownNow();
    }
}
