package faultline.server.cli.run;

import faultline.server.jobs.Difference;
import faultline.solver.circuit.Circuit;
import faultline.solver.cp.CpDiagnoser;
import faultline.solver.cp.CpQuestions;
import faultline.solver.diagnosis.Diagnoser;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import picocli.CommandLine.Option;

/** {@code --engine}, and what each engine answers with. */
public final class EngineFlag {
    enum Engine {
        SAT,
        CP
    }

    @Option(
            names = "--engine",
            paramLabel = "sat|cp",
            description =
                    "sat (the default) is Faultline's own searches, with Sat4j where they need it; cp is Choco. Both are exact.")
    Engine engine = Engine.SAT;

    public boolean isCp() {
        return engine == Engine.CP;
    }

    public Difference difference(Circuit circuit, Fault a, Fault b, Budget budget) {
        return isCp()
                ? Difference.of(CpQuestions.separate(circuit, a, b, budget), circuit, a, b)
                : Difference.between(circuit, a, b, budget);
    }

    public Diagnoser diagnoser() {
        return isCp() ? new CpDiagnoser() : Diagnoser.standard();
    }
}
