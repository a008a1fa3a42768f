package faultline.server.benchmark.editor;

import faultline.server.lsp.TestClient;
import faultline.server.testing.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** What the server keeps in memory as edits go on. */
public final class LiveHeap {
    private static final int READINGS = 5;

    private LiveHeap() {}

    /** Each edit changes the circuit, and every tenth has a hover. */
    public static String of(Typist typist, int edits) {
        StringJoiner heaps = new StringJoiner(", ", "\nLive heap on " + typist.name + ": ", "");
        for (int edit = 1; edit <= edits; edit++) {
            typist.changeCircuit();
            typist.buffer.awaitDiagnostics(any -> true);
            if (edit % 10 == 0) {
                TestClient.await(typist.hover(typist.anyPin()));
            }
            if (edit % (edits / READINGS) == 0) {
                heaps.add(String.format("%.1f MB after %,d edits", liveBytes(typist) / 1e6, edit));
            }
        }
        return heaps.toString();
    }

    /** A syntax error stops the solver, whose scratch memory would blur the reading. */
    private static long liveBytes(Typist typist) {
        int end = typist.buffer.text().length();
        typist.buffer.replace(end, end, "(");
        typist.buffer.settledStatus();
        // The serial collector leaves dead objects in place in three of four full collections.
        long bytes = IntStream.range(0, 4)
                .mapToLong(collection -> heapBytes(typist.server))
                .min()
                .orElseThrow();
        typist.buffer.replace(end, end + 1, "");
        return bytes;
    }

    /** The histogram follows a full collection, and ends in its total. */
    private static long heapBytes(Process server) {
        Path jcmd = Path.of(Programs.java()).resolveSibling("jcmd");
        String histogram = Programs.run(Path.of("."), List.of(jcmd, server.pid(), "GC.class_histogram"))
                .succeeded()
                .out()
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
