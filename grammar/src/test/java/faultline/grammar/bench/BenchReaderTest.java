package faultline.grammar.bench;

import static faultline.grammar.testing.Texts.bench;
import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Ports;
import faultline.grammar.netlist.Statement;
import faultline.grammar.netlist.Statements;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchReaderTest {
    private static final String PORTS = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AND(a, b)                         | 0 0 0 1
            nand(a, b)                        | 1 1 1 0
            Or(a, b)                          | 0 1 1 1
            NOR(a, b)                         | 1 0 0 0
            XOR(a, b)                         | 0 1 1 0
            XNOR(a, b)                        | 1 0 0 1
            XOR(a, b, b)                      | 0 0 1 1
            NOR(a)                            | 1 1 0 0
            NOT(b)                            | 1 0 1 0
            INV(b)                            | 1 0 1 0
            BUF(b)                            | 0 1 0 1
            BUFF(b)                           | 0 1 0 1
            LUT 0x2 (a, b)                    | 0 0 1 0
            LUT 0X000D(a,b)                   | 1 1 0 1
            MUX(a, b, vdd)                    | 1 1 0 1
            MUX(a, b, gnd)                    | 0 0 0 1
            vdd                               | 1 1 1 1
            gnd                               | 0 0 0 0
            VDD()                             | 1 1 1 1
            VSS()                             | 0 0 0 0
            GND()                             | 0 0 0 0
            """)
    void readsEveryGate(String gate, String table) {
        assertThat(Texts.truthTable(bench(PORTS + "y = " + gate))).isEqualTo(table);
    }

    @Test
    void theDialectLineTurnsEveryMultiplexerRound() {
        assertThat(Texts.truthTable(bench(PORTS + "y = MUX(a, b, gnd)\n#@ dialect mux-low-first")))
                .isEqualTo("0 1 0 0");
    }

    @Test
    void aDefinedNameWinsOverTheConstant() {
        assertThat(Texts.truthTable(bench("INPUT(vdd)\nOUTPUT(y)\ny = NOT(vdd)")))
                .isEqualTo("1 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22", "1gat", "a[3]", "u1/n3", "\\x.y$2", "INPUT", "OUTPUT", "AND", "größe", "<b>", "-1+1", "a*/b", "😀"
            })
    void anyRunOfCharactersIsAName(String name) {
        Netlist netlist = bench("input(a)\noutput(" + name + ")\n" + name + " = NOT(a)");
        assertThat(netlist.problems()).isEmpty();
        assertThat(Texts.definitions(netlist)).containsExactly("a=INPUT()", name + "=NOT(a)");
    }

    @Test
    void cutsFlipFlopsAsFullScan() {
        Netlist netlist = bench("p = DFFRSE(a, gnd, gnd, gnd, gnd)\nOUTPUT(q)\nq = DFF(p)\nINPUT(a)\nOUTPUT(q)");
        Ports ports = netlist.ports();
        assertThat(IntStream.range(0, 3).mapToObj(ports::vectorName)).containsExactly("a", "p", "q");
        assertThat(IntStream.range(0, 4).mapToObj(ports::responseName)).containsExactly("q", "q", "DFF(p)", "DFF(q)");
        assertThat(Texts.response(netlist, "101")).isEqualTo("1110");
    }

    @Test
    void aStatementGoesOnWhileItsParenthesisIsOpen() {
        assertThat(Texts.definitions(bench(PORTS + "y = AND(a, # first\n\n\t b\n)")))
                .contains("y=AND(a,b)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y = AND(a b)                                   | 4 error syntax           | expected ',' or ')', but found 'b'
            y AND(a, b)                                    | 4 error syntax           | expected '=' after 'y'
            y = AND(a, b                                   | 4 error syntax           | the line ends
            y = AND(a, b)~INPT(c)                          | 5 error syntax           | did you mean 'INPUT'?
            y = AND(a, B)                                  | 4 error undefined-signal | did you mean 'b'?
            y = AND(a, b)~y = OR(a, b)                     | 5 error driven-twice     | line 4 already defines it
            y = NOT(a, b)                                  | 4 error pin-count        | NOT takes 1 pin, but has 2
            y = AND()                                      | 4 error pin-count        | 1 pin or more
            y = NANND(a, b)                                | 4 error unknown-gate     | did you mean 'NAND'?
            y = LUT(a, b)                                  | 4 error lut-table        | in hex
            y = LUT 0x1F (a, b)                            | 4 error lut-table        | only 4 rows
            y = AND(a, z)~z = OR(b, y)                     | 4 error loop             | y -> z -> y
            y = AND(a, b)~@ test t = 11                    | 5 error missing-hash     | '#' is missing
            y = AND(a, b)~z = NOT(a)                       | 5 warning dead-logic     | 'z' reaches no output
            y = NOT(a)                                     | 2 warning unused-input   | 'b' is not used
            y = AND(a, b)~OUTPUT(y)                        | 5 warning repeated-output | keeps both bits
            y = AND(a, b)~z = NOT(ghost)                   | 5 warning undefined-signal | tied to 0
            y = DFFRSE(a, b, gnd)~OUTPUT(b)                | 4 warning ignored-pin    | always captures its first pin
            y = MUX(keyinput1, a, b)~INPUT(keyinput1)      | 4 warning mux-order      | mux-low-first
            """)
    void reportsEachProblemWhereItIs(String lines, String problem, String message) {
        Netlist netlist = bench(PORTS + lines.replace('~', '\n'));
        assertThat(Texts.problems(netlist)).contains(problem);
        assertThat(netlist.problems()).anyMatch(found -> found.message().contains(message));
        assertThat(netlist.problems().stream().filter(Problem::isError)).hasSize(problem.contains("error") ? 1 : 0);
        assertThat(netlist.hasCircuit()).isEqualTo(problem.contains("warning"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing", "INPUT(a)", "OUTPUT(y)\ny = vdd"})
    void needsAnInputAndAnOutput(String text) {
        assertThat(Texts.problems(bench(text))).containsExactly("1 error no-ports");
    }

    @Test
    void aBrokenLineCostsOnlyItself() {
        Netlist netlist = bench("INPUT(a\nINPUT(b)\nOUTPUT(y)\nm = AND(a,\nn = WHAT(m, b)\ny = OR(m, n)");
        assertThat(Texts.problems(netlist)).containsExactly("1 error syntax", "4 error syntax", "5 error unknown-gate");
        assertThat(netlist.definedNames()).containsExactly("a", "b", "m", "n", "y");
    }

    @Test
    void aDeepCircuitNeedsNoStack() {
        String chain = IntStream.range(0, 50_000)
                .mapToObj(i -> "g" + i + " = NOT(g" + (i + 1) + ")\n")
                .collect(Collectors.joining());
        Netlist netlist = bench("OUTPUT(g0)\n" + chain + "INPUT(g50000)");
        assertThat(netlist.level(netlist.signal("g0"))).isEqualTo(50_000);
    }

    @Property(tries = 2000, seed = "1")
    void theShortCutAgreesWithTheGrammar(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> noise = List.of("(", ")", ",", "=", " ", "\t", "\u00A0", "\n", "#", "é", "😀", "-", "\"", "0x8");
        StringBuilder text = new StringBuilder(List.of(
                        "y = AND(a, b, c)",
                        "INPUT(a)",
                        "y=NOT(a)",
                        "output (y)",
                        "y = LUT 0x8 ( a, b )",
                        "y = lut 0x1f (a, b)",
                        "y = MUX(s, a)",
                        "y = DFFRSE(d, c, r)")
                .get(random.nextInt(8)));
        for (int edits = random.nextInt(4); edits > 0; edits--) {
            int at = text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length())));
            text.replace(
                    at,
                    random.nextBoolean() ? at : text.offsetByCodePoints(at, 1),
                    noise.get(random.nextInt(noise.size())));
        }
        Span statement = Texts.span(text.toString().strip());
        packed(statement).forEach(plain -> assertThat(parsed(statement)).containsExactly(plain));
    }

    @Test
    void theShortCutTakesOrdinaryLines() {
        assertThat(Stream.of("y = AND(a, b, c, d, e, f, g, h, i)", "INPUT(a)", "OUTPUT(a)", "y = LUT 0x8 ( a, b )")
                        .map(Texts::span))
                .allSatisfy(line -> assertThat(packed(line)).hasSize(1).isEqualTo(parsed(line)));
    }

    @Test
    void everyNameIsFoundWhenMostAreUndefined() {
        List<String> pins = IntStream.range(0, 3_000).mapToObj(i -> "p" + i).toList();
        Netlist netlist = bench("INPUT(a)\nOUTPUT(a)\ny = AND(" + String.join(", ", pins) + ")");
        assertThat(pins).allMatch(pin -> netlist.name(netlist.signal(pin)).equals(pin));
        assertThat(netlist.signalCount()).isEqualTo(3_002);
        assertThat(netlist.signal("p3000")).isEqualTo(Netlist.NO_SIGNAL);
    }

    private static List<Statement> packed(Span statement) {
        Statements statements = new Statements(statement.source());
        boolean taken = new PlainStatements(statements, statement.source().text()).pack(statement);
        assertThat(statements).hasSize(taken ? 1 : 0);
        return statements;
    }

    private static List<Statement> parsed(Span statement) {
        List<Statement> statements = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        new StatementReader(statements, problems).read(statement);
        assertThat(problems).isEmpty();
        return statements;
    }
}
