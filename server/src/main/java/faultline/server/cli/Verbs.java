package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Spelling;
import faultline.server.cli.diagnosis.ClassesVerb;
import faultline.server.cli.diagnosis.DiagnoseVerb;
import faultline.server.cli.diagnosis.DifferentiateVerb;
import faultline.server.cli.diagnosis.LocateVerb;
import faultline.server.cli.netlists.CheckVerb;
import faultline.server.cli.netlists.ConvertVerb;
import faultline.server.cli.netlists.DrawVerb;
import faultline.server.cli.netlists.ExplainVerb;
import faultline.server.cli.netlists.FaultsVerb;
import faultline.server.cli.netlists.FmtVerb;
import faultline.server.cli.netlists.InfoVerb;
import faultline.server.cli.patterns.AtalantaVerb;
import faultline.server.cli.patterns.AtpgVerb;
import faultline.server.cli.patterns.GradeVerb;
import faultline.server.cli.patterns.MinimizeVerb;
import faultline.server.cli.patterns.SimulateVerb;
import faultline.server.cli.patterns.TestVerb;
import faultline.server.cli.run.Verb;
import java.util.List;

/** The verbs, in the order of the help. Only the one that is run gets loaded, which keeps the start quick. */
final class Verbs {
    static final List<String> NAMES = List.of(
            "check",
            "info",
            "explain",
            "faults",
            "simulate",
            "grade",
            "atpg",
            "minimize",
            "test",
            "differentiate",
            "classes",
            "diagnose",
            "locate",
            "convert",
            "atalanta",
            "draw",
            "fmt",
            "lsp");

    private Verbs() {}

    static Verb named(String name) {
        return switch (name) {
            case "check" -> new CheckVerb();
            case "info" -> new InfoVerb();
            case "explain" -> new ExplainVerb();
            case "faults" -> new FaultsVerb();
            case "simulate" -> new SimulateVerb();
            case "grade" -> new GradeVerb();
            case "atpg" -> new AtpgVerb();
            case "minimize" -> new MinimizeVerb();
            case "test" -> new TestVerb();
            case "differentiate" -> new DifferentiateVerb();
            case "classes" -> new ClassesVerb();
            case "diagnose" -> new DiagnoseVerb();
            case "locate" -> new LocateVerb();
            case "convert" -> new ConvertVerb();
            case "atalanta" -> new AtalantaVerb();
            case "draw" -> new DrawVerb();
            case "fmt" -> new FmtVerb();
            case "lsp" -> new LspVerb();
            default ->
                throw new InputException("unknown verb " + Phrases.quote(name) + Spelling.hint(name, NAMES)
                        + " (see 'faultline --help')");
        };
    }
}
