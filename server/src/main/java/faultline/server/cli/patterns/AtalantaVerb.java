package faultline.server.cli.patterns;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.PatternOutput;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.ReportingVerb;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.jobs.AtalantaRun;
import faultline.server.jobs.AtalantaText;
import faultline.solver.compaction.Effort;
import faultline.solver.compaction.Recipe;
import faultline.solver.compaction.Recipe.Fill;
import faultline.solver.fault.Fault;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "atalanta", description = "Generate tests with Atalanta's flags, files and summary.")
public final class AtalantaVerb extends ReportingVerb {
    /** A fault can have more test cubes than any disk holds. */
    private static final int MOST_CUBES = 10_000;

    @Parameters(index = "0", arity = "0..1", paramLabel = "NETLIST", description = "The circuit.")
    @Nullable
    Path netlist;

    @Option(names = "-n", paramLabel = "FILE", description = "The circuit, in place of NETLIST.")
    @Nullable
    Path namedNetlist;

    @Option(names = "-t", paramLabel = "FILE", description = "Write the patterns to FILE (default NAME.test).")
    @Nullable
    Path testFile;

    @Option(names = "-f", paramLabel = "FILE", description = "Only the faults in FILE.")
    @Nullable
    Path faultFile;

    @Option(names = "-l", paramLabel = "FILE", description = "Also write the summary and the missed faults to FILE.")
    @Nullable
    Path logFile;

    @Option(names = "-Z", description = "One test cube for each fault.")
    boolean oneEach;

    @Option(names = "-D", paramLabel = "N", description = "N test cubes for each fault, or all that there are.")
    @Nullable
    Integer cubesEach;

    @Option(names = "-A", description = "All test cubes of each fault, up to 10001.")
    boolean allCubes;

    @Option(names = "-N", description = "Do not compact the set.")
    boolean uncompacted;

    @Option(names = "-u", description = "Write the aborted faults to NAME.ufaults.")
    boolean listAborted;

    @Option(names = "-U", paramLabel = "FILE", description = "Write the aborted faults to FILE.")
    @Nullable
    Path abortedFile;

    @Option(names = "-v", description = "List the redundant faults there too.")
    boolean listRedundant;

    @Option(names = "-s", paramLabel = "N", description = "The seed; 0 is the default seed, not the time.")
    long seed;

    @Option(
            names = {"-r", "-b", "-B", "-c"},
            paramLabel = "N",
            description = "Accepted and not needed: every fault is decided.")
    int tuning;

    @Option(
            names = {"-L", "-H"},
            description = "Accepted and not needed.")
    boolean engine;

    private Fill fill = Fill.RANDOM;

    @Option(names = "-0", description = "Set the bits that no fault needs to 0.")
    void fillWithZeros(boolean given) {
        fill = given ? Fill.ZERO : fill;
    }

    @Option(names = "-1", description = "Set them to 1.")
    void fillWithOnes(boolean given) {
        fill = given ? Fill.ONE : fill;
    }

    @Option(names = "-X", description = "Leave them x.")
    void leaveUnfilled(boolean given) {
        fill = given ? Fill.X : fill;
    }

    @Option(names = "-R", description = "Set them at random (the default).")
    void fillAtRandom(boolean given) {
        fill = given ? Fill.RANDOM : fill;
    }

    @Override
    protected Report report(Run run) {
        List<Path> netlists = Stream.of(netlist, namedNetlist)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (netlists.size() != 1) {
            throw new InputException("atalanta takes one netlist, as NETLIST or as -n FILE");
        }
        Design design = run.inputs().design(netlists.get(0));
        List<Fault> faults = faultFile == null ? design.faults() : run.inputs().faults(design, faultFile);
        Path patterns = testFile != null ? testFile : defaultFile(design, ".test");
        run.outputs().reserve("-t", patterns);
        Stream.ofNullable(logFile).forEach(file -> run.outputs().reserve("-l", file));
        Stream.ofNullable(abortedFile).forEach(file -> run.outputs().reserve("-U", file));
        Stream.of(patterns, logFile, abortedFile).filter(Objects::nonNull).forEach(run.outputs()::requireWritable);
        long chosenSeed = seed == 0 ? run.seed() : seed;
        boolean wantsAll = cubesEach == null ? allCubes : cubesEach <= 0;
        int wanted = wantsAll ? MOST_CUBES + 1 : cubesEach != null ? cubesEach : oneEach ? 1 : 0;
        CommonFlags.requireRange("-D", wantsAll ? 0 : wanted, 0, MOST_CUBES);
        Recipe recipe =
                Recipe.of(uncompacted ? Effort.FAST : Effort.NORMAL, chosenSeed).withFill(fill);
        AtalantaRun result = wanted > 0
                ? AtalantaRun.perFault(design, faults, wanted, run.budget())
                : AtalantaRun.oneSet(design, faults, recipe, run.budget());
        boolean stoppedEmpty = result.patternCount() == 0 && !result.aborted().isEmpty();

        long cutOff = result.groups().stream()
                .filter(group -> wantsAll && group.vectors().size() == wanted)
                .count();
        if (cutOff > 0) {
            run.terminal()
                    .warn("the list of cubes is cut off after " + wanted + " for " + Phrases.count(cutOff, "fault"));
        }
        AtalantaText text = new AtalantaText(design, result);
        if (!(stoppedEmpty && run.keepsEarlier(Optional.of(patterns)))) {
            run.outputs().write(patterns, out -> text.writePatterns(out, run.budget()));
        }
        String summary = text.summary(wanted == 0 && !uncompacted, chosenSeed, run.seconds());
        if (logFile != null) {
            run.outputs().write(logFile, out -> out.append(summary).append(text.missedFaults()));
        }
        if (listAborted || listRedundant || abortedFile != null) {
            writeMissedFaults(text, run);
        }
        return new Report()
                .put("faults", faults.size())
                .put("detected", result.detectedCount())
                .put("undecided", result.aborted().size())
                .put("patterns", result.patternCount())
                .product(out -> out.append(summary))
                .exit(ExitCode.of(false, !result.aborted().isEmpty() || !result.complete() || cutOff > 0));
    }

    /** Like Atalanta, makes no empty file and replaces none. */
    private void writeMissedFaults(AtalantaText text, Run run) {
        Path file = abortedFile != null ? abortedFile : defaultFile(text.design(), ".ufaults");
        String list = (listRedundant ? text.faultList(text.run().redundant()) : "")
                + text.faultList(text.run().aborted());
        if (!list.isEmpty() && Files.exists(file)) {
            run.terminal().warn(file + " exists already, so the list of undetected faults is not written");
        } else if (!list.isEmpty()) {
            run.outputs().write(file, out -> out.append(list));
        }
    }

    /** Atalanta names its files in the current folder, after the netlist's name up to its first dot. */
    private static Path defaultFile(Design design, String extension) {
        return Path.of(PatternOutput.baseName(design).replaceFirst("(?<=.)\\..*", "") + extension);
    }
}
