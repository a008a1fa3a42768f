package faultline.server.benchmark;

import java.util.ArrayList;
import faultline.server.testing.Faultline;
import java.util.List;
import faultline.server.testing.Outcome;
import java.nio.file.Path;
import faultline.server.testing.Programs;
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
