package faultline.server.editor.hover;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.server.editor.Fixture;
import faultline.server.editor.snapshot.Focus;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.testing.Shared;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoversTest {
    private static final String TESTS =
            Fixture.SELECTOR + "#@ test high = 1X1\n#@ test low = 101 -> 1\n#@ test off = 001\n";

    @Test
    void showsASignalsFaultsAndDependencySets() {
        assertThat(hover(TESTS.replace("p = ", "p$0 = "))).isEqualTo("""
                **p** = AND(a, s) · level 1 · feeds y

                | Fault | Status | Test |
                | --- | --- | --- |
                | `p/0` | detected by `low` | `(a=1, b=0, s=1)`, shortest |
                | `p/1` | detected by `off` | `(a=0, b=0)`, shortest |

                **Depends on** inputs `{a, s}`

                **Reaches** output `{y}`

                Under `high` = `1X1` (X filled with 0) it is **1**,
                - **fixed by** inputs `{a, s}`
                - **flipped by** 5 faults `{a/0, a->p/0, s/0, s->p/0, p/0}`""");
    }

    @Test
    void showsTheFaultsOfTheFilesModel() {
        assertThat(hover("INPUT(e)\nOUTPUT(q)\nq = DFF(d)\nd$0 = XOR(e, q)\n#@ model transition\n#@ test up = 00~1\n"))
                .contains("| `d/str` | detected by `up` |", "| `d/stf` | undetected | `(", ")~(")
                .doesNotContain("`d/0` |");
    }

    @Test
    void saysWhenAValueIsUnknown() {
        assertThat(hover("INPUT(a)\nINPUT(u)\nOUTPUT(y)\ny$0 = AND(a, u)\n#@ unknown u\n#@ test t = 11\n"))
                .contains("| `y/0` | untestable |", "| `y/1` | undetected |", "it is **unknown**");
    }

    @Test
    void showsTheFaultsOfAPinsBranch() {
        assertThat(hover(Fixture.SELECTOR.replace("AND(a, b)", "AND(a$0, b)")))
                .startsWith("Branch `a->c` of **a** is an input · feeds p, c")
                .contains("| `a->c/0` | redundant |  |", "| `a->c/1` | undetected | `(a=0, b=1, s=1)`")
                .contains("Under the first test above it is **0**", "faults `{a/1, a->c/1}`");
    }

    @Test
    void usesTheActiveTestAndTheConstraints() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR.replace("n = ", "n$0 = ")
                + "#@ test first = 001\n#@ test open = 1XX\n#@ constrain n = 0\n");
        Snapshot focused = fixture.snapshot().withFocus(Focus.NONE.withTest(Optional.of("open")));
        assertThat(hover(new Fixture(focused, fixture.cursor()), markdown()))
                .contains(
                        "| `n/0` | untestable |",
                        "Under `open` = `1XX` (X filled with 0, or as the constraints need) it is **0**");
    }

    @Test
    void explainsAFault() {
        assertThat(hover(TESTS + "#@ fault f = a->p$0/0"))
                .startsWith("**a-\\>p/0** · only this branch stuck at 0")
                .endsWith("Its **class** holds the equivalent faults `{a->p/0, p/0, s->p/0}`");
        assertThat(hover(TESTS + "#@ fault tw$0o = {p/0, c/0}"))
                .contains("2 faults at once", "detected by `high`, `low`");
    }

    @Test
    void explainsATest() {
        assertThat(hover(TESTS.replace("test high", "test h$0igh"))).isEqualTo("""
                Test **high** = `1X1` → `1`

                **Detects** 2 of 17 faults: `{a/0, y/0}`

                **Only it** detects no fault""");
        assertThat(hover(TESTS.replace("= 001", "= 0$001")))
                .endsWith("**Only it** detects faults `{a/1, a->p/1, y/1}`");
    }

    @Test
    void explainsAPart() {
        assertThat(hover(Fixture.SELECTOR
                        + "#@ observe d$0ie = 101 -> 0\n#@ observe die = 010 -> 1\n#@ observe die = 110 -> 1"))
                .startsWith("Part **die** · 3 observations, 1 failing\n\nA single fault explains it: ")
                .contains("| `p/0` | `{a->p/0, s->p/0}` |", "The vector that best splits them is `");
        assertThat(hover(Fixture.SELECTOR + "#@ observe d$0ie = 101 -> 0\n#@ observe die = 101 -> 1"))
                .contains("No set of up to 4 stuck-at faults explains it.", "| Nearest fault |");
        assertThat(hover(Fixture.SELECTOR + "#@ observe d$0ie = 101 -> 0\n#@ observe die = 1 -> 1"))
                .contains("waits for the errors");
    }

    @Test
    void saysThatTheSolverWaitsForErrors() {
        assertThat(hover(Fixture.SELECTOR.replace("p = ", "p$0 = ") + "z = AND(a"))
                .isEqualTo(
                        "**p** = AND(a, s) · level 1 · feeds y\n\nThe solver waits for the errors in the netlist to be fixed.");
    }

    @Test
    void explainsKeywords() {
        assertThat(hover("y = NO$0R(a)")).isEqualTo("0 when any pin is 1.");
        assertThat(hover("#@ ma$0sk y")).startsWith("`mask OUTPUT, ...`");
    }

    @Test
    void namesOnlyTheSpecifiedBitsOfAWideVector() {
        String inputs = IntStream.range(0, 40)
                .mapToObj(i -> "INPUT(i" + i + ")\nOUTPUT(i" + i + ")\n")
                .collect(Collectors.joining());
        String all = IntStream.range(0, 40).mapToObj(i -> "i" + i).collect(Collectors.joining(", "));
        assertThat(hover(inputs + "OUTPUT(y)\ny$0 = AND(" + all + ")"))
                .contains("| Fault | Status | Test |", "40 inputs `{i{0..39}}`", "81 faults `{i{0..39}/0, ")
                .containsPattern("`\\(i\\d+=0\\)`");
    }

    @Test
    void foldsTheWordsOfAMemoryIfTheyHaveTheSameBits() {
        List<String> bits = IntStream.range(0, 19)
                .mapToObj(bit -> "m[" + bit / 4 + "][" + bit % 4 + "]")
                .toList();
        assertThat(BusRanges.of(bits))
                .containsExactly(new BusRanges.Run("m[0..3][0..3]", 16), new BusRanges.Run("m[4][0..2]", 3));
    }

    @Test
    void foldsBusesAndNothingElse() {
        assertThat(BusRanges.of(List.of(
                        "d[2]", "1", "2", "3", "d[0]", "d[1]", "d[4]", "r_9_q", "r_10_q", "r_11_q", "a01", "a02", "a03",
                        "7->8/0", "7->9/0", "7->10/0", "n1/0", "n2/0", "n3/1")))
                .map(BusRanges.Run::text)
                .containsExactly(
                        "d[0..2]",
                        "d[4]",
                        "1",
                        "2",
                        "3",
                        "r_{9..11}_q",
                        "a01",
                        "a02",
                        "a03",
                        "7->8/0",
                        "7->9/0",
                        "7->10/0",
                        "n1/0",
                        "n2/0",
                        "n3/1");
    }

    @Test
    void aHugeSetIsCutAndOpensInFull() {
        Fixture fixture =
                Fixture.of(Fixture.wideAnd(300).replaceAll("i(\\d+)", "i$1_0").replace("y = ", "y$0 = "));
        assertThat(hover(fixture, Markup.markdown(action -> Optional.of("link"))))
                .containsPattern("300 inputs `\\{i0_0, .*, …}` and \\d+ more \\[Show all]");
        assertThat(Hovers.inFull(fixture.snapshot(), fixture.cursor(), Budget.unlimited())
                        .orElseThrow()
                        .text())
                .contains("i298_0, i299_0}")
                .doesNotContain("…");
    }

    @Test
    void listsEveryInputOfASignalOfC432() throws IOException {
        String text = Files.readString(Shared.circuit("c432"));
        assertThat(hover(text.replace("\n199 = ", "\n199$0 = ")))
                .containsPattern("\\*\\*Depends on\\*\\* 18 inputs `\\{(\\d+, ){17}\\d+}`");
    }

    @Test
    void keepsTheUsersNamesAsText() {
        String name = "<b>`*[x]|y";
        assertThat(hover("INPUT(" + name + "$0)\nOUTPUT(" + name + ")"))
                .startsWith("**\\<b\\>\\`\\*\\[x\\]|y** is an input")
                .contains("| `` \"<b>`*[x]\\|y\"/0 `` |");
    }

    @Test
    void hasAPlainFormAndShowsWhatIsKnownWhenTimeIsUp() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR.replace("c = ", "c$0 = "));
        assertThat(Hovers.at(
                                fixture.snapshot(),
                                fixture.cursor(),
                                Markup.plain(),
                                Budget.unlimited().withCancellation(() -> true))
                        .orElseThrow()
                        .text())
                .contains("c/0    undecided", "Under all zeros it is 0")
                .doesNotContain("*", "`", "|");
    }

    private static Markup markdown() {
        return Markup.markdown(action -> Optional.empty());
    }

    private static String hover(String marked) {
        return hover(Fixture.of(marked), markdown());
    }

    private static String hover(Fixture fixture, Markup markup) {
        return Hovers.at(fixture.snapshot(), fixture.cursor(), markup, Budget.unlimited())
                .orElseThrow()
                .text();
    }

    @Test
    void draftsSayOnlyWhatIsKnownSoFar() {
        Fixture fixture = Fixture.of(Fixture.SELECTOR.replace("p = ", "p$0 = ") + "#@ test t = 101");
        List<String> drafts = new ArrayList<>();
        String whole = new Hovers(
                        fixture.snapshot(),
                        fixture.cursor(),
                        Markup.plain(),
                        false,
                        Budget.unlimited(),
                        draft -> drafts.add(draft.text()))
                .tip()
                .orElseThrow()
                .text();
        assertThat(drafts)
                .hasSize(4)
                .allMatch(draft -> draft.startsWith("p = AND(a, s)") && draft.endsWith(Hovers.UNFINISHED));
        assertThat(drafts.get(1)).contains("Depends on", "Reaches").doesNotContain("Fault");
        assertThat(drafts.get(2)).contains("testable", "Depends on").doesNotContain("detected");
        assertThat(drafts.get(3)).contains("detected by t", "undetected");
        assertThat(whole)
                .startsWith(drafts.get(3).replace(Hovers.UNFINISHED, ""))
                .doesNotContain(Hovers.UNFINISHED);
    }
}
