package faultline.server.lsp;

import faultline.solver.work.Progress;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** The progress of one command, and its cancel button. Work that ends quickly shows nothing. */
final class CommandProgress implements Progress, AutoCloseable {
    private static final long MILLIS_BETWEEN_REPORTS = 300;

    private final Client client;
    private final String title;
    private final Either<String, Integer> token;
    private final boolean isClientsToken;
    private volatile WorkDoneProgressReport latest = new WorkDoneProgressReport();
    private volatile boolean cancelled;
    private @Nullable Future<?> ticking;
    private boolean asked;
    private boolean begun;
    private boolean closed;

    /** A client may send a token with its request. Otherwise the server asks for one. */
    CommandProgress(Client client, String title, @Nullable Either<String, Integer> clientsToken) {
        this.client = client;
        this.title = title;
        isClientsToken = clientsToken != null;
        token = clientsToken != null
                ? clientsToken
                : Either.forLeft(UUID.randomUUID().toString());
    }

    synchronized void start(ScheduledExecutorService clock) {
        if (isClientsToken || client.can(ClientFeature.PROGRESS)) {
            ticking = clock.scheduleWithFixedDelay(
                    this::tick, MILLIS_BETWEEN_REPORTS, MILLIS_BETWEEN_REPORTS, TimeUnit.MILLISECONDS);
        }
    }

    Either<String, Integer> token() {
        return token;
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void report(String activity, double fraction) {
        WorkDoneProgressReport report = new WorkDoneProgressReport();
        report.setMessage(activity);
        report.setPercentage((int) (100 * Math.max(0, Math.min(1, fraction))));
        report.setCancellable(true);
        latest = report;
    }

    @Override
    public synchronized void close() {
        if (ticking != null) {
            ticking.cancel(false);
        }
        if (begun && !closed) {
            send(new WorkDoneProgressEnd());
        }
        closed = true;
    }

    private synchronized void tick() {
        if (closed) {
            return;
        }
        if (begun) {
            send(latest);
        } else if (isClientsToken) {
            begin();
        } else if (!asked) {
            asked = true;
            Future<?> unused = client.remote()
                    .createProgress(new WorkDoneProgressCreateParams(token))
                    .thenRun(this::begin);
        }
    }

    /** A token that the client has made for us is used even if the work has ended meanwhile, or it would linger. */
    private synchronized void begin() {
        WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
        begin.setTitle(title);
        begin.setCancellable(true);
        begin.setPercentage(0);
        send(begin);
        begun = true;
        if (closed) {
            send(new WorkDoneProgressEnd());
        }
    }

    private void send(WorkDoneProgressNotification notification) {
        client.remote().notifyProgress(new ProgressParams(token, Either.forLeft(notification)));
    }
}
