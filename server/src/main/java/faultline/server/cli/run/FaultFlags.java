package faultline.server.cli.run;

import faultline.server.design.Design;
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
        return uncollapsed ? design.faultList().all() : design.faultList().collapsed();
    }

    /** For a verb that makes a test set, which must meet the {@code require} lines unless a list says otherwise. */
    public List<Fault> selectWithRequired(Design design, InputFiles inputs) {
        List<Fault> faults = select(design, inputs);
        return file != null ? faults : design.withRequiredFaults(faults);
    }
}
