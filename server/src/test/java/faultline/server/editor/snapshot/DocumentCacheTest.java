package faultline.server.editor.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.text.SourceText;
import faultline.server.design.GivenTest;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one version of a document hands on to the next changes no answer, and keeps no old version alive. */
class DocumentCacheTest {
    private static final String NETLIST = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n#@ patterns \"p.csv\"\n";

    @TempDir
    Path folder;

    @Test
    void anOldTextIsLetGo() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "a,b,y\n1,0,0\n");
        Snapshot snapshot = reviewed(open(NETLIST));
        WeakReference<SourceText> first = new WeakReference<>(snapshot.source());
        snapshot = reviewed(snapshot.withText(new SourceText("n", NETLIST + "# more\n")));
        for (int tries = 0; tries < 10 && first.get() != null; tries++) {
            System.gc();
        }
        assertThat(first.get()).isNull();
        assertThat(vectors(snapshot)).containsExactly("10");
    }

    @Test
    void aPatternFileIsNotReadAgainForAnEditOfTheGates() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "a,b,y\n1,0,0\n");
        Snapshot before = open(NETLIST);
        GivenTest read = before.requireAnalysis().tests().get(0);
        Snapshot after = before.withText(new SourceText("n", NETLIST.replace("AND", "XOR")));
        assertThat(after.requireAnalysis().tests().get(0)).isSameAs(read);
        assertThat(after.reloaded().requireAnalysis().tests().get(0)).isNotSameAs(read);
    }

    @Test
    void theTestsAreAlwaysThoseOfAFreshRead() throws IOException {
        List<String> texts = List.of(
                NETLIST,
                NETLIST.replace("INPUT(a)\nINPUT(b)", "INPUT(b)\nINPUT(a)"),
                NETLIST.replace("INPUT(b)", "b = DFF(y)"),
                NETLIST.replace("OUTPUT(y)", "OUTPUT(y)\nOUTPUT(a)"),
                NETLIST + "#@ name a = \"old\"\n",
                NETLIST + "#@ name b = \"old\"\n");
        List<String> files =
                List.of("a,b,y\n1,0,0\n", "old,b\n1,0\n", "a,old\n1,0\n0,0\n", "* Primary inputs\nold b\n\n1: 10 0\n");
        SplittableRandom random = new SplittableRandom(1);
        Snapshot snapshot = open(NETLIST);
        int withTests = 0;
        for (int edit = 0; edit < 200; edit++) {
            if (edit % 50 == 0) {
                Files.writeString(folder.resolve("p.csv"), files.get(edit / 50));
            }
            String text = texts.get(random.nextInt(texts.size()));
            snapshot = snapshot.withText(new SourceText("n", text));
            assertThat(vectors(snapshot)).as(text).isEqualTo(vectors(open(text)));
            withTests += vectors(snapshot).isEmpty() ? 0 : 1;
        }
        assertThat(withTests).isBetween(20, 180);
    }

    private Snapshot open(String text) {
        return Snapshot.of(new SourceText("n", text), Optional.of(folder.resolve("n.bench")));
    }

    private static Snapshot reviewed(Snapshot snapshot) {
        new BackgroundCheck(snapshot.requireAnalysis(), Budget.unlimited(), Duration.ofMinutes(1), () -> {}).run();
        return snapshot;
    }

    private static List<String> vectors(Snapshot snapshot) {
        return snapshot.requireAnalysis().tests().stream()
                .map(test -> test.vector().toString())
                .toList();
    }
}
