package faultline.server.benchmark;

import faultline.server.testing.Faultline;
import faultline.server.testing.Outcome;
import faultline.server.testing.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of the launcher, and its time with start-up. */
record Launch(Outcome outcome, double seconds) {
    static Launch of(Path folder, List<?> arguments) {
        List<Object> command = new ArrayList<>(List.of(Faultline.projectFile("faultline")));
        command.addAll(arguments);
        long start = System.nanoTime();
        Outcome outcome = Programs.run(folder, command);
        return new Launch(outcome, (System.nanoTime() - start) / 1e9);
    }
}
