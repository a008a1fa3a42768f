package faultline.server.lsp;

import faultline.grammar.text.Problem;
import faultline.server.editor.markers.Markers;
import faultline.server.editor.markers.MarkersByFile;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.BackgroundCheck;
import faultline.server.editor.snapshot.FileStamps;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.snapshot.Snapshot;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one document's diagnostics up to date. Each version is parsed at once, and reviewed by the solver when typing
 * pauses. A newer version cancels the work on the older, and nothing about an older one is ever sent after it.
 */
final class Checker {
    /** The pause before a review is as long as the last review took, up to this. */
    private static final long LONGEST_PAUSE_MILLIS = 300;
    /** A review this quick runs without a pause and is published whole, so that its marks do not flicker. */
    private static final long QUICK_MILLIS = 20;

    private final Session session;
    private final Publisher publisher;
    private final Object parsing = new Object();
    private volatile @Nullable Run current;
    private volatile FileStamps stamps = FileStamps.NONE;
    private volatile long lastReviewMillis;

    /** The design's other file, which has been given diagnostics though it may not be open. */
    private Optional<String> markedBeside = Optional.empty();

    Checker(Session session) {
        this.session = session;
        publisher = new Publisher(session.client());
    }

    void check(Document document, Optional<Document> partner) {
        Run run = new Run(document, partner);
        makeCurrent(run);
        session.workers().execute(run);
    }

    private void makeCurrent(@Nullable Run run) {
        Run earlier = current;
        current = run;
        if (earlier != null) {
            earlier.replaced.countDown();
        }
    }

    /** For a change of focus, which leaves the findings as they are. */
    void refocus() {
        Run run = current;
        if (run != null) {
            run.publishAgain();
        }
        publisher.refreshHints();
    }

    synchronized void close(String uri) {
        makeCurrent(null);
        publisher.clear(uri);
        markedBeside.ifPresent(publisher::clear);
    }

    /** Whether a file that the document names has changed since it was read. It says so once. */
    boolean noticeChangedFiles() {
        FileStamps seen = stamps;
        boolean changed = seen.areStale();
        if (changed) {
            stamps = FileStamps.NONE;
        }
        return changed;
    }

    private final class Run implements Runnable {
        private final Document document;
        private final Optional<Document> partner;
        /** Ends the pause, which would keep a netlist in memory while the next is read. */
        private final CountDownLatch replaced = new CountDownLatch(1);

        private volatile Optional<Analysis> analysis = Optional.empty();
        private volatile boolean finished;
        private volatile boolean published;

        Run(Document document, Optional<Document> partner) {
            this.document = document;
            this.partner = partner;
        }

        @Override
        public void run() {
            try {
                if (parse()) {
                    review();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (OutOfMemoryError e) {
                session.client().tellOutOfMemory();
            } catch (RuntimeException e) {
                session.client().logFailure(e);
            }
        }

        /** One version at a time, so that keystrokes that arrive meanwhile cost one more parse and not one each. */
        private boolean parse() {
            synchronized (parsing) {
                if (!isStale()) {
                    stamps = FileStamps.of(document.snapshot());
                }
            }
            return !isStale();
        }

        private void review() throws InterruptedException {
            Snapshot snapshot = document.snapshot();
            if (snapshot.netlist().isSolvable()) {
                long pause = Math.min(lastReviewMillis, LONGEST_PAUSE_MILLIS);
                if (pause <= QUICK_MILLIS) {
                    Future<?> unused =
                            session.clock().schedule(this::publishIfSilent, QUICK_MILLIS, TimeUnit.MILLISECONDS);
                } else {
                    publish();
                    if (replaced.await(pause, TimeUnit.MILLISECONDS)) {
                        return;
                    }
                }
                if (isStale()) {
                    return;
                }
                solve(snapshot);
            }
            finished = true;
            publish();
        }

        private void solve(Snapshot snapshot) {
            long start = System.nanoTime();
            analysis = snapshot.analysis();
            Budget budget =
                    Budget.unlimited().withThreads(Session.threadsForLongWork()).withCancellation(this::isStale);
            new BackgroundCheck(
                            snapshot.requireAnalysis(),
                            budget,
                            session.client().settings().timeLimit(),
                            () -> {
                                if (millisSince(start) > QUICK_MILLIS) {
                                    publish();
                                }
                            })
                    .run();
            lastReviewMillis = Math.max(millisSince(start), isStale() ? lastReviewMillis : 0);
        }

        private static long millisSince(long start) {
            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        }

        private void publishIfSilent() {
            if (!published) {
                publish();
            }
        }

        private void publish() {
            synchronized (Checker.this) {
                if (isStale()) {
                    return;
                }
                published = true;
                boolean last = finished;
                List<Problem> markers = new ArrayList<>(Markers.structural(document.snapshot()));
                analysis.ifPresent(known -> markers.addAll(
                        Markers.found(known, session.client().settings().redundancyHints())));
                publishInBothTexts(markers);
                // The focus may have moved since this run began.
                Focus focus = session.documents()
                        .find(document.uri())
                        .orElse(document)
                        .snapshot()
                        .focus();
                for (Document one :
                        Stream.concat(Stream.of(document), partner.stream()).toList()) {
                    publisher.status(one.with(one.snapshot().withFocus(focus)), session.documents(), analysis, last);
                }
            }
            if (analysis.isPresent()) {
                publisher.refreshLenses();
            }
            if (analysis.flatMap(known -> known.coverage().latest()).isPresent()) {
                publisher.refreshHints();
            }
        }

        private void publishInBothTexts(List<Problem> markers) {
            MarkersByFile sorted = MarkersByFile.of(document.snapshot(), markers);
            Optional<String> beside =
                    sorted.other().flatMap(text -> session.documents().uriOf(document, text));
            markedBeside.filter(uri -> !beside.equals(Optional.of(uri))).ifPresent(publisher::clear);
            markedBeside = beside;
            publisher.diagnostics(document.uri(), document.version(), sorted.own());
            beside.ifPresent(uri ->
                    publisher.diagnostics(uri, partner.map(Document::version).orElse(null), sorted.ofOther()));
        }

        private void publishAgain() {
            if (published) {
                publish();
            }
        }

        private boolean isStale() {
            return current != this;
        }
    }
}
