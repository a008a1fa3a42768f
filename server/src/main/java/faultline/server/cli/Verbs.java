package faultline.server.cli;

import com.google.common.collect.Lists;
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
import faultline.server.cli.netlists.ScanVerb;
import faultline.server.cli.patterns.AtalantaVerb;
import faultline.server.cli.patterns.AtpgVerb;
import faultline.server.cli.patterns.GradeVerb;
import faultline.server.cli.patterns.MergeVerb;
import faultline.server.cli.patterns.MinimizeVerb;
import faultline.server.cli.patterns.SimulateVerb;
import faultline.server.cli.patterns.TestVerb;
import faultline.server.cli.run.Verb;
import java.util.List;
import java.util.Locale;

/** The verbs, in the order of the help. Each is named after its class, and only the one that is run gets set up. */
final class Verbs {
    private static final List<Class<? extends Verb>> ALL = List.of(
            CheckVerb.class,
            InfoVerb.class,
            ExplainVerb.class,
            FaultsVerb.class,
            SimulateVerb.class,
            GradeVerb.class,
            AtpgVerb.class,
            MergeVerb.class,
            MinimizeVerb.class,
            TestVerb.class,
            DifferentiateVerb.class,
            ClassesVerb.class,
            DiagnoseVerb.class,
            LocateVerb.class,
            ScanVerb.class,
            ConvertVerb.class,
            AtalantaVerb.class,
            DrawVerb.class,
            FmtVerb.class,
            LspVerb.class);

    static final List<String> NAMES = Lists.transform(
            ALL, verb -> verb.getSimpleName().replace("Verb", "").toLowerCase(Locale.ROOT));

    private Verbs() {}

    static Class<? extends Verb> named(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException(
                    "unknown verb " + Phrases.quote(name) + Spelling.hint(name, NAMES) + " (see 'faultline --help')");
        }
        return ALL.get(NAMES.indexOf(name));
    }
}
