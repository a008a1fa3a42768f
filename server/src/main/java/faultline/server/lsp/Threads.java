package faultline.server.lsp;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;

/** The server's threads. None of them keeps the process alive. */
final class Threads {
    private Threads() {}

    /** A thread for each task at hand, so that no request waits behind another. */
    static ExecutorService pool(String name) {
        return Executors.newCachedThreadPool(daemons(name));
    }

    static ScheduledExecutorService clock() {
        return Executors.newSingleThreadScheduledExecutor(daemons("clock"));
    }

    /** Long work leaves a core to typing. */
    static int forLongWork() {
        return Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    }

    private static ThreadFactory daemons(String name) {
        return new ThreadFactoryBuilder()
                .setNameFormat("faultline-" + name)
                .setDaemon(true)
                .build();
    }
}
