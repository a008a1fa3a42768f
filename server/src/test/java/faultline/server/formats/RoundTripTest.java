package faultline.server.formats;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.NetlistFormat;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.formats.NetlistText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.grammar.patterns.FailLogReader;
import faultline.grammar.patterns.LoggedFailure;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.tester.Timing;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.TextFile;
import faultline.server.design.Design;
import faultline.server.design.PatternFormat;
import faultline.server.design.scan.ScanPlanner;
import faultline.server.jobs.ConvertJob;
import faultline.server.testing.RandomNetlists;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
    private static final List<NetlistFormat> WRITTEN =
            List.of(NetlistFormat.BENCH, NetlistFormat.VERILOG, NetlistFormat.BLIF);
    private static final List<String> AWKWARD = List.of(
            "<b>", "-1+1", "a*/b", "module", "a/*b", "a//b", "x\\", "é😀", "a[1]", "a[0]", "a", "`t", "say\"so", "it's",
            "%d", "$y", "_7_", "1'b0", ".end", "pattern", "clock", "_pi", "a;b", "@x", "a->b", "logic", "OUTPUT", "22",
            "*", "i0_out");

    /** Names that only a {@code name} line can give a signal in {@code .bench}. */
    private static final List<String> ORIGINALS = List.of("f(x)", "a#b", "two words", "=1,2");

    /** A random netlist under awkward names, with a chain and a test that names signals. */
    static Netlist awkward(long seed) {
        List<String> names = new ArrayList<>(AWKWARD);
        Collections.shuffle(names, new Random(seed));
        Map<String, String> renamed = new HashMap<>();
        String text = Pattern.compile("\\b[iqg][0-9]+\\b")
                .matcher(RandomNetlists.any(seed))
                .replaceAll(name -> Matcher.quoteReplacement(
                        renamed.computeIfAbsent(name.group(), plain -> names.isEmpty() ? plain : names.remove(0))));
        Function<String, String> quoted = plain -> Quoting.quote(renamed.get(plain));
        String chain =
                Stream.of("q0", "q1").filter(renamed::containsKey).map(quoted).collect(Collectors.joining(", "));
        text += "#@ name " + quoted.apply("i0") + " = \"" + ORIGINALS.get(Math.floorMod(seed, ORIGINALS.size()))
                + "\"\n"
                + "#@ test t = (" + quoted.apply("i0") + "=1) detects " + quoted.apply("i0") + "/0\n"
                + (chain.isEmpty() ? "" : "#@ chain c = in, " + chain + ", out\n")
                + (seed % 3 == 0 ? "#@ dialect mux-low-first\n" : "");
        Netlist netlist = BenchReader.read(new SourceText("test.bench", text));
        assertThat(netlist.problems()).noneMatch(Problem::isError);
        return netlist;
    }

    private static List<Cube> everyVector(Netlist netlist) {
        int width = netlist.ports().vectorWidth();
        return IntStream.range(0, 1 << width)
                .mapToObj(row -> Cube.of(width, bit -> row >> bit & 1))
                .toList();
    }

    private static List<Cube> responses(Netlist netlist, List<Cube> vectors) {
        return Responses.of(new Design(netlist).circuit(), vectors, Fault.NONE, Budget.unlimited());
    }

    private static List<String> portNames(Netlist netlist) {
        Ports ports = netlist.ports();
        return Stream.concat(
                        IntStream.range(0, ports.vectorWidth()).mapToObj(ports::vectorName),
                        IntStream.range(0, ports.responseWidth()).mapToObj(ports::responseName))
                .toList();
    }

    @Property(tries = 100, seed = "1")
    void netlistsKeepTheirFunctionNamesAndAnnotationsThroughAnyFormats(@ForAll long seed) {
        Netlist original = awkward(seed);
        List<Cube> vectors = everyVector(original);
        Netlist current = original;
        for (int choice : new SplittableRandom(seed).ints(4, 0, WRITTEN.size()).toArray()) {
            String text =
                    NetlistText.of(current, WRITTEN.get(choice), path -> path).text();
            Netlist again = Design.read(NetlistReader.PLAIN, new SourceText("test", text));
            assertThat(again.problems()).as(text).noneMatch(Problem::isError);
            assertThat(responses(again, vectors)).as(text).isEqualTo(responses(original, vectors));
            assertThat(portNames(again)).as(text).isEqualTo(portNames(original));
            assertThat(IntStream.range(0, again.signalCount()).mapToObj(again::originalName))
                    .as(text)
                    .containsExactlyInAnyOrderElementsOf(IntStream.range(0, original.signalCount())
                            .mapToObj(original::originalName)
                            .toList());
            assertThat(again.soundAnnotations(Annotation.Test.class)).hasSize(1);
            current = again;
        }
    }

    @Property(tries = 200, seed = "1")
    void aFaultThatIsWiredInAnswersAsItIsSimulated(@ForAll long seed) {
        Design good = new Design(awkward(seed));
        Random random = new Random(seed);
        List<Fault> all = good.allFaults();
        Map<Site, StuckSite> sites = new HashMap<>();
        random.ints(1 + random.nextInt(3), 0, all.size())
                .forEach(pick -> good.sites(all.get(pick)).forEach(one -> sites.put(one.site(), one)));
        Fault fault = good.fault(List.copyOf(sites.values()));
        List<Cube> vectors = everyVector(good.netlist());

        String text = new ConvertJob(good, fault, WRITTEN.get(random.nextInt(3)), Path.of("faulty"))
                .run()
                .text();

        Netlist faulty = Design.read(NetlistReader.PLAIN, new SourceText("faulty", text));
        assertThat(faulty.problems()).as(text).noneMatch(Problem::isError);
        assertThat(responses(faulty, vectors))
                .as("%s in%n%s", good.name(fault), text)
                .isEqualTo(Responses.of(good.circuit(), vectors, fault, Budget.unlimited()));
    }

    @Property(tries = 60, seed = "1")
    void patternsKeepTheirBitsThroughEachFormat(@ForAll long seed) {
        Netlist netlist = awkward(seed);
        SplittableRandom random = new SplittableRandom(seed);
        IntFunction<String> bits =
                width -> Cube.of(width, bit -> random.nextInt(3)).toString();
        for (PatternFormat format : List.of(PatternFormat.LINES, PatternFormat.CSV, PatternFormat.STIL)) {
            boolean responses = format.needsResponses() || random.nextBoolean();
            List<TestPattern> patterns = IntStream.rangeClosed(1, 4)
                    .mapToObj(number -> new TestPattern(
                            number,
                            bits.apply(netlist.ports().vectorWidth()),
                            responses ? bits.apply(netlist.ports().responseWidth()) : null,
                            netlist.source().span(0, 0)))
                    .toList();
            String text = written(format, netlist, patterns);
            assertThat(PatternFiles.read(
                            new SourceText("patterns", text), netlist, () -> ScanPlanner.plan(netlist), read -> read))
                    .as(text)
                    .map(read -> new TestPattern(
                            read.number(),
                            read.vector(),
                            read.response(),
                            netlist.source().span(0, 0)))
                    .isEqualTo(patterns);
        }
    }

    @Test
    void icarusTakesAwkwardNamesAsNamesAndLogsThemAsFaultlineReadsThem(@TempDir Path folder) throws IOException {
        for (long seed = 0; seed < 6; seed++) {
            Netlist netlist = awkward(seed);
            List<Cube> vectors = everyVector(netlist);
            List<Cube> responses = responses(netlist, vectors);
            List<TestPattern> patterns = new ArrayList<>();
            for (int i = 0; i < vectors.size(); i++) {
                Cube right = responses.get(i);
                // The first pattern expects every bit wrong, so the log names each.
                Cube expected = i == 0 ? Cube.of(right.width(), bit -> 1 - right.get(bit)) : right;
                patterns.add(new TestPattern(
                        i + 1,
                        vectors.get(i).toString(),
                        expected.toString(),
                        netlist.source().span(0, 0)));
            }
            Files.writeString(
                    folder.resolve("design.v"),
                    NetlistText.of(netlist, NetlistFormat.VERILOG, path -> path).text());
            Files.writeString(folder.resolve("tb.v"), written(PatternFormat.TESTBENCH, netlist, patterns));
            Designs.simulate(folder, "tb.v", "design.v");
            List<LoggedFailure> log =
                    FailLogReader.read(TextFile.read(folder.resolve("fail.log")).source(), netlist);
            assertThat(log).hasSize(netlist.ports().responseWidth()).allMatch(failure -> failure.pattern() == 1);
            for (int bit = 0; bit < log.size(); bit++) {
                assertThat(log.get(bit).bits()).contains(bit);
            }
        }
    }

    @Test
    void wideGatesAndTablesSurvive(@TempDir Path folder) throws IOException {
        List<String> inputs = IntStream.range(0, 13).mapToObj(i -> "i" + i).toList();
        String pins = String.join(", ", inputs);
        Netlist original = BenchReader.read(new SourceText(
                "test.bench",
                inputs.stream().map(input -> "INPUT(" + input + ")\n").collect(Collectors.joining())
                        + "OUTPUT(x)\nOUTPUT(n)\nOUTPUT(t)\nx = XNOR(" + pins + ")\nn = NAND(" + pins + ")\n"
                        + "t = LUT 0x" + new BigInteger(1 << 13, new Random(1)).toString(16) + " (" + pins + ")"));
        List<Cube> vectors = everyVector(original);
        for (NetlistFormat format : WRITTEN) {
            Netlist again = Design.read(
                    NetlistReader.PLAIN,
                    new SourceText(
                            "test",
                            NetlistText.of(original, format, path -> path).text()));
            assertThat(responses(again, vectors)).isEqualTo(responses(original, vectors));
        }
        Files.writeString(
                folder.resolve("wide.blif"),
                NetlistText.of(original, NetlistFormat.BLIF, path -> path).text());
        Designs.yosys(folder, "read_blif wide.blif");
    }

    private static String written(PatternFormat format, Netlist netlist, List<TestPattern> patterns) {
        StringBuilder text = new StringBuilder();
        try {
            format.write(netlist, patterns, "a: title", Timing.DEFAULT, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
