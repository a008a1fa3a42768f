package faultline.server.cli;

import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Spelling;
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
