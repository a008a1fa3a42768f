package faultline.server.lsp;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The server's threads. None of them keeps the process alive. */
final class Threads {
    private Threads() {}

    /** A thread for each task at hand, so that no request waits behind another. */
    static ExecutorService pool(String name) {
        return Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "faultline-" + name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
