package faultline.server.editor.update;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import faultline.server.design.BitLayout;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.editor.Fixture;
import faultline.server.editor.actions.Change;
import faultline.server.editor.actions.GenerateTest;
import faultline.server.editor.actions.GenerateTests;
import faultline.server.editor.actions.SetKind;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.testing.Faultline;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.generation.FaultStatus;
import faultline.solver.testing.BruteForce;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

/** Edits seeded random netlists as a designer would, and updates their tests: lines, a pattern file, or both. */
class RandomUpdatesTest {
    private static final Budget BUDGET = Budget.unlimited();

    private Path folder;

    @BeforeTry
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("update");
    }

    @AfterTry
    void removeFolder() throws IOException {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    @Property(tries = 120, seed = "1")
    void oneUpdateLeavesACleanFileWithFullCoverageAndEveryVector(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> gates =
                new ArrayList<>(RandomNetlists.classic(seed).lines().toList());
        Fixture before = tested(gates, random);
        String annotations = annotations(before);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            edit(gates, random, edits);
        }
        Fixture after = updated(gates, annotations);

        Path netlist = Files.writeString(
                folder.resolve("fixture.bench"), after.snapshot().source().text());
        Faultline.run("check", netlist).succeeded();
        Analysis analysis = after.reviewed();
        BruteForce oracle = new BruteForce(analysis.design().circuit());
        assertThat(analysis.faults())
                .allMatch(fault -> oracle.status(fault) != FaultStatus.DETECTED
                        || analysis.tests().stream().anyMatch(test -> oracle.detects(test.vector(), fault)));

        // A test that names a fault may have had to move to detect it still.
        Map<String, Map<String, Character>> now = meanings(after, true);
        meanings(before, true).forEach((test, bits) -> {
            if (!test.equals("aimed")) {
                Map<String, Character> kept = new HashMap<>(bits);
                kept.keySet().retainAll(now.get(test).keySet());
                assertThat(now.get(test)).containsAllEntriesOf(kept);
            }
        });
    }

    @Property(tries = 60, seed = "1")
    void aReorderOrARenameChangesNoTestsMeaning(@ForAll long seed, @ForAll boolean renames) throws IOException {
        Random random = new Random(seed);
        List<String> gates =
                new ArrayList<>(RandomNetlists.classic(seed).lines().toList());
        Fixture before = tested(gates, random);
        Map<String, Map<String, Character>> meant = meanings(before, false);
        if (renames) {
            gates.replaceAll(line -> line.replaceAll("\\b([iq]\\d)\\b", "new_$1"));
        } else {
            Collections.shuffle(gates, random);
        }
        Fixture edited = Fixture.in(Optional.of(folder), String.join("\n", gates) + "\n" + annotations(before));
        Change change = UpdateTests.of(edited.snapshot(), BUDGET);
        assertThat(change.consent()).isEmpty();
        Fixture after = edited.made(change);
        assertThat(after.errors()).isEmpty();
        assertThat(meanings(after, false)).isEqualTo(meant);
    }

    /** With a complete set, and a test that is aimed at one fault. */
    private Fixture tested(List<String> gates, Random random) throws IOException {
        String text = String.join("\n", gates) + "\n";
        if (random.nextBoolean()) {
            Files.writeString(
                    folder.resolve("fixture.test"), "* Faultline generated these vectors for fixture.bench\n");
            text += "#@ patterns \"fixture.test\"\n";
        }
        Fixture fixture = Fixture.in(Optional.of(folder), text);
        Analysis analysis = fixture.snapshot().requireAnalysis();
        String fault = analysis.design()
                .name(analysis.faults().get(random.nextInt(analysis.faults().size())));
        fixture = fixture.made(GenerateTest.of(analysis, List.of(fault), BUDGET));
        fixture = fixture.edited(fixture.snapshot().source().text().replace("test t1 ", "test aimed "));
        fixture = fixture.made(GenerateTests.of(fixture.snapshot(), SetKind.COMPLETE, 1, BUDGET));
        fixture.reviewed();
        return fixture;
    }

    /** Opened afresh, so that only what the files record can help. */
    private Fixture updated(List<String> gates, String annotations) throws IOException {
        Fixture edited = Fixture.in(Optional.of(folder), String.join("\n", gates) + "\n" + annotations);
        return edited.made(UpdateTests.of(edited.snapshot(), BUDGET));
    }

    private static String annotations(Fixture fixture) {
        return fixture.snapshot()
                .source()
                .text()
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    private static void edit(List<String> lines, Random random, int number) {
        int gate = any(lines, "g\\d+ = X?N?(AND|OR)\\(.*", random);
        int input = any(lines, "INPUT\\(i[1-9]\\)", random);
        switch (random.nextInt(7)) {
            case 0 ->
                change(
                        lines,
                        gate,
                        line -> line.replaceFirst(
                                "= \\w+", "= " + List.of("AND", "NOR", "XOR").get(random.nextInt(3))));
            case 1 -> {
                change(lines, gate, line -> line.replace(")", ", added" + number + ")"));
                lines.add(random.nextInt(lines.size()), "INPUT(added" + number + ")");
            }
            case 2 -> {
                if (input >= 0) {
                    String name = lines.remove(input).replaceAll("INPUT\\(|\\)", "");
                    lines.replaceAll(line -> line.replaceAll("\\b" + name + "\\b", "i0"));
                }
            }
            case 3 -> lines.add(random.nextInt(lines.size()), "OUTPUT(i0)");
            case 4 -> {
                if (lines.stream().filter(line -> line.startsWith("OUTPUT")).count() > 1) {
                    lines.remove(any(lines, "OUTPUT.*", random));
                }
            }
            case 5 -> Collections.shuffle(lines, random);
            default -> lines.replaceAll(line -> line.replaceAll("\\b([iq]1)\\b", "renamed_$1"));
        }
    }

    private static void change(List<String> lines, int index, UnaryOperator<String> change) {
        if (index >= 0) {
            lines.set(index, change.apply(lines.get(index)));
        }
    }

    private static int any(List<String> lines, String pattern, Random random) {
        int[] found = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).matches(pattern))
                .toArray();
        return found.length == 0 ? -1 : found[random.nextInt(found.length)];
    }

    /** What each test applies, and perhaps expects, at each port by its first name. */
    private static Map<String, Map<String, Character>> meanings(Fixture fixture, boolean onlyVectors) {
        Analysis analysis = fixture.snapshot().requireAnalysis();
        Design design = analysis.design();
        Map<String, Map<String, Character>> meanings = new HashMap<>();
        for (GivenTest test : analysis.tests()) {
            Map<String, Character> bits = new HashMap<>();
            put(bits, "in ", design.vectors(), test.vector());
            if (!onlyVectors && test.response() != null) {
                put(bits, "out ", design.responses(), test.response());
            }
            meanings.put(analysis.idOf(test), bits);
        }
        return meanings;
    }

    private static void put(Map<String, Character> bits, String side, BitLayout layout, Cube cube) {
        List<String> names = layout.names();
        IntStream.range(0, names.size())
                .forEach(bit -> bits.put(
                        side + names.get(bit).replace("new_", ""),
                        layout.text(cube).charAt(bit)));
    }
}
