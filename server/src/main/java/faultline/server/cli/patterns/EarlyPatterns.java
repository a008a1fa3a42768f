package faultline.server.cli.patterns;

import faultline.grammar.text.Phrases;
import faultline.server.cli.run.OutputFiles;
import faultline.server.cli.run.Run;
import faultline.solver.circuit.Cube;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/** Writes the patterns so far when a few faults hold a run up, so that the user need not wait for their proofs. */
final class EarlyPatterns implements ObjIntConsumer<List<Cube>> {
    /** A run that ends within this time has no use for an early file. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private final Path file;
    private final Run run;
    private final Function<List<Cube>, OutputFiles.Content> content;
    private long waitingSince;
    private int written;

    EarlyPatterns(Path file, Run run, Function<List<Cube>, OutputFiles.Content> content) {
        this.file = file;
        this.run = run;
        this.content = content;
    }

    /** A stream would get the patterns twice, and a JSON file gets the report. */
    static boolean suits(Path file) {
        return !OutputFiles.isStream(file) && !OutputFiles.extension(file).equals("json");
    }

    @Override
    public void accept(List<Cube> vectors, int undecided) {
        waitingSince = waitingSince == 0 ? System.nanoTime() : waitingSince;
        if (System.nanoTime() - waitingSince < PATIENCE_NANOS || vectors.size() <= written) {
            return;
        }
        run.outputs().write(file, content.apply(vectors));
        if (written == 0) {
            run.tell("faultline: wrote " + Phrases.count(vectors.size(), "vector") + " to " + file
                    + ", which detect every fault that is known to have a test. Still working on "
                    + Phrases.count(undecided, "fault") + "; Ctrl-C loses nothing");
        }
        written = vectors.size();
    }
}
