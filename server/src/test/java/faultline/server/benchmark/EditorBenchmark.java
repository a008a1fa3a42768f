package faultline.server.benchmark;

import faultline.server.benchmark.editor.FeatureTimes;
import faultline.server.benchmark.editor.Latencies;
import faultline.server.benchmark.editor.LiveHeap;
import faultline.server.benchmark.editor.Typist;
import java.io.IOException;
import java.util.List;

/**
 * How quickly the real server process answers, and whether it leaks. An argument is a netlist: a public circuit, several
 * copies of one as in {@code b17_C*6}, or {@code generated}, each perhaps with {@code +tests}. The words {@code latency},
 * {@code features} and {@code memory}, and {@code samples=N}, apply to the netlists after them.
 */
public final class EditorBenchmark {
    private static final String DEFAULTS = "b17_C*6 b17_C*6+tests generated generated+tests"
            + " features b17_C*6+tests memory samples=30 generated+tests";

    private EditorBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String measure = "latency";
        int samples = 60;
        boolean headed = false;
        for (String argument : args.length == 0 ? DEFAULTS.split(" ", -1) : args) {
            if (List.of("latency", "features", "memory").contains(argument)) {
                measure = argument;
                headed = false;
            } else if (argument.startsWith("samples=")) {
                samples = Integer.parseInt(argument.substring("samples=".length()));
            } else {
                if (measure.equals("latency") && !headed) {
                    System.out.println(Latencies.HEADING);
                    headed = true;
                }
                try (Typist typist = new Typist(argument)) {
                    switch (measure) {
                        case "features" -> FeatureTimes.print(typist);
                        case "memory" -> System.out.println(LiveHeap.of(typist, 10 * samples));
                        default -> System.out.println(new Latencies(typist, samples).row());
                    }
                }
            }
        }
    }
}
