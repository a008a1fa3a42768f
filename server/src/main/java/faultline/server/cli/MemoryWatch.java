package faultline.server.cli;

import faultline.server.cli.run.Terminal;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** Warns when the heap is so nearly full that the run crawls, which can go on for long before Java gives up. */
final class MemoryWatch implements Runnable {
    private static final long MILLIS_BETWEEN_LOOKS = 2000;
    private static final long MILLIS_OF_EVIDENCE = 6000;
    private static final int FEWEST_COLLECTIONS = 4;
    private static final double SHARE_COLLECTING = 0.8;

    private final Terminal terminal;

    /** Totals since the start. */
    record Reading(long millis, long millisCollecting, long collections) {
        /** One long collection of a large heap is no sign of trouble, so it takes several. */
        boolean hasLongCrawledSince(Reading earlier) {
            return crawlsSince(earlier)
                    && millis - earlier.millis >= MILLIS_OF_EVIDENCE
                    && collections - earlier.collections >= FEWEST_COLLECTIONS;
        }

        boolean crawlsSince(Reading earlier) {
            return millisCollecting - earlier.millisCollecting > SHARE_COLLECTING * (millis - earlier.millis);
        }
    }

    private MemoryWatch(Terminal terminal) {
        this.terminal = terminal;
    }

    static void start(Terminal terminal) {
        Thread thread = new Thread(new MemoryWatch(terminal), "faultline-memory");
        thread.setDaemon(true);
        thread.start();
    }

    static String heap() {
        return "a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
    }

    /** How to double the heap. */
    static String remedy() {
        String more = "-Xmx" + (1 + (Runtime.getRuntime().maxMemory() >> 29)) + "g";
        return "Allow more with FAULTLINE_JAVA_OPTIONS=" + more + ", or with java " + more + " -jar faultline.jar";
    }

    @Override
    public void run() {
        try {
            // A short run ends before this has loaded anything.
            Thread.sleep(MILLIS_BETWEEN_LOOKS);
            String warning = "the run is slow, as " + heap() + " is nearly full. " + remedy();
            for (Reading earlier = read(); ; ) {
                Thread.sleep(MILLIS_BETWEEN_LOOKS);
                Reading now = read();
                if (now.hasLongCrawledSince(earlier)) {
                    terminal.warn(warning);
                    return;
                }
                earlier = now.crawlsSince(earlier) ? earlier : now;
            }
        } catch (InterruptedException | Error e) {
            // Memory may run out here first. The run itself reports that when its turn comes.
        }
    }

    private static Reading read() {
        long millis = 0;
        long collections = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            // ZGC and Shenandoah also list the cycles that run beside the program.
            if (!collector.getName().endsWith("Cycles")) {
                millis += collector.getCollectionTime();
                collections += collector.getCollectionCount();
            }
        }
        return new Reading(System.nanoTime() / 1_000_000, millis, collections);
    }
}
