package faultline.server.cli.run;

import faultline.solver.generation.shortest.Engine;
import picocli.CommandLine.Option;

/** The flag that chooses between the two engines. */
public final class EngineFlag {
    @Option(
            names = "--engine",
            paramLabel = "sat|cp",
            description =
                    "sat (the default) is Faultline's own searches, with Sat4j where they need it; cp is Choco. Both are exact.")
    public Engine engine = Engine.SAT;
}
