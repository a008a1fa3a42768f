package faultline.server.cli.run;

import faultline.solver.circuit.Circuit;
import faultline.solver.generation.Verdict;
import faultline.solver.generation.shortest.Aim;
import faultline.solver.generation.shortest.Engine;
import faultline.solver.generation.shortest.Goal;
import faultline.solver.generation.shortest.Shortest;
import faultline.solver.generation.shortest.ShortestCubes;
import java.util.List;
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

    /** Shortens the cubes of goals that are decided, each by the verdict at its index. */
    public List<Shortest> shorten(
            Circuit circuit, List<Goal> goals, List<Verdict> verdicts, EngineFlag engine, Run run) {
        return new ShortestCubes(circuit, engine.isCp() ? Engine.CP : Engine.SAT)
                .shortenAll(goals, verdicts, aim(), run.seed(), run.budget());
    }
}
