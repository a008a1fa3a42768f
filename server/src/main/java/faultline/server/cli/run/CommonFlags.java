package faultline.server.cli.run;

import faultline.grammar.text.InputException;
import faultline.solver.work.Budget;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that every verb takes. */
public final class CommonFlags {
    private static final int MOST_THREADS = 1024;
    private static final double MOST_SECONDS = 1e8;

    @Option(names = "--json", order = 900, description = "Print one JSON object.")
    public boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 901,
            description = "Write the result to FILE; - is standard output.")
    @Nullable
    public String output;

    @Option(names = "--annotations", paramLabel = "FILE", order = 902, description = "Read more #@ lines from FILE.")
    List<Path> annotations = new ArrayList<>();

    @Option(
            names = "--liberty",
            paramLabel = "FILE",
            order = 903,
            description = "A library of the cells in a Verilog or BLIF netlist. Repeat it for several.")
    List<Path> liberty = new ArrayList<>();

    @Option(
            names = "--top",
            paramLabel = "NAME",
            order = 904,
            description = "The top module of a Verilog or BLIF netlist.")
    @Nullable
    String top;

    @Mixin
    ModelFlags model = new ModelFlags();

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 910,
            description = "The seed of every random choice (default 1).")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", order = 911, description = "Use N threads (default: every core).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            order = 912,
            description = "Stop with the best result so far.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--work",
            paramLabel = "N",
            order = 913,
            description = "Stop after N units of work, the same on any machine.")
    long work = Long.MAX_VALUE;

    /** The file that {@code -o} names, if it names one. */
    public Optional<Path> outputFile() {
        try {
            return Optional.ofNullable(output).filter(name -> !name.equals("-")).map(Path::of);
        } catch (InvalidPathException e) {
            throw new InputException("-o: " + e.getMessage());
        }
    }

    Budget budget() {
        requireRange("--threads", threads, 1, MOST_THREADS);
        requireRange("--work", work, 0, Long.MAX_VALUE);
        Budget budget = Budget.unlimited().withThreads(threads).withWorkLimit(work);
        if (timeLimit == null) {
            return budget;
        }
        if (timeLimit.isNaN() || timeLimit < 0) {
            throw new InputException("--time-limit must be a number of seconds, 0 or more");
        }
        return budget.withTimeLimit(Duration.ofMillis((long) (1000 * Math.min(timeLimit, MOST_SECONDS))));
    }

    public static void requireRange(String flag, long value, long least, long most) {
        if (value < least || value > most) {
            String range = most >= Integer.MAX_VALUE ? least + " or more" : "from " + least + " to " + most;
            throw new InputException(flag + " must be " + range + ", not " + value);
        }
    }

    /** Whether a flag chooses the fault models. */
    public boolean choosesModels() {
        return !model.models.isEmpty() || model.bridges != null;
    }
}
