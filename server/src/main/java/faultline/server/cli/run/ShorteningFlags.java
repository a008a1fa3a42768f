package faultline.server.cli.run;

import faultline.solver.generation.shortest.Aim;
import picocli.CommandLine.Option;

/** The flags that ask for short cubes. */
public final class ShorteningFlags {
    @Option(names = "--minimum", description = "Specify as few inputs as a fixed amount of search can find.")
    boolean minimum;

    @Option(names = "--exact", description = "Go on until no cube can be shorter, or a limit is reached.")
    boolean exact;

    public Aim aim() {
        return exact ? Aim.EXACT : minimum ? Aim.MINIMUM : Aim.ANY;
    }
}
