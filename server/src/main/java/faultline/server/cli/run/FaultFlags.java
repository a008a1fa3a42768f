package faultline.server.cli.run;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.Design;
import faultline.server.jobs.RequiredDetections;
import faultline.solver.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose which faults a verb is about. */
public final class FaultFlags {
    @Option(names = "--faults", paramLabel = "FILE", order = 800, description = "Only the faults in this list.")
    @Nullable
    public Path file;

    @Option(names = "--all-faults", order = 801, description = "Every fault, not one of each collapsed class.")
    public boolean uncollapsed;

    /** The listed faults, each once, or else the fault list. */
    public List<Fault> select(Design design, InputFiles inputs) {
        if (file != null) {
            return inputs.faults(design, file);
        }
        design.requireBridges();
        return uncollapsed ? design.allFaults() : design.faults();
    }

    /** The design, ready for the listed faults and for those that arguments spell. */
    public Design prepared(Design design, InputFiles inputs, List<String> named) {
        if (file != null) {
            return design.acceptingList(inputs.text(file)).acceptingFaults(named);
        }
        return named.isEmpty() ? design.forItsModels() : design.acceptingFaults(named);
    }

    public Design prepared(Design design, InputFiles inputs) {
        return prepared(design, inputs, List.of());
    }

    /** Whether a flag is given. */
    public boolean choose() {
        return file != null || uncollapsed;
    }

    /** For a verb that makes a test set, which must meet the {@code require} lines unless a list says otherwise. */
    public List<Fault> selectWithRequired(Design design, InputFiles inputs) {
        List<Fault> faults = select(design, inputs);
        return file != null ? faults : RequiredDetections.withMultipleFaults(design, faults);
    }

    /** The faults that arguments spell. */
    public static List<Fault> named(Design design, List<String> arguments) {
        for (String argument : arguments) {
            if (argument.endsWith("-")) {
                throw new InputException(
                        Phrases.quote(argument) + " ends in '-', so the shell has probably taken the '>' of '->'"
                                + " for a redirection: put the fault in quotes, as in \"11->19/1\", or '\"11->19/1\"' in PowerShell");
            }
        }
        return arguments.stream().map(design::fault).toList();
    }
}
