package faultline.grammar.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternFileReaderTest {
    private static final Netlist NETLIST = Texts.bench(Texts.SMALL);
    private static final ScanPlan PLAN = new ScanPlan(
            List.of(new ScanPlan.Chain("c", "si", "so", List.of(new ScanPlan.Stage(0, false)), false)),
            Map.of(),
            Map.of(),
            Map.of(),
            Set.of(),
            true,
            false);

    private static List<String> read(String text) {
        return PatternFiles.read(
                new SourceText("p", text.replace('~', '\n')), NETLIST, () -> PLAN, PatternFileReaderTest::shown);
    }

    private static String shown(TestPattern pattern) {
        return pattern.number() + ":" + pattern.vector() + ">" + pattern.response();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1: 010 111~2: 11X X00",
                "* comment~010 111 # first~~11x x00~",
                "* Primary inputs :~ a b~ q~~* Primary outputs:~ y n_PO n~~   1: 010 111~   2: 11X X00",
                "Patterns of lot 7~vector,response~010,111,,~,,,~11X;X00",
                "\"1:\",\"010\",\"111\"~\"2:\",\"11X\",\"X00\"",
                "1\t010\t111~2\t11X\tX00",
                "010 111~11X X00~END~",
                "010 -> 111~1_1_X->X00",
                "0 1 0 1 1 1~1,1,X,X,0,0",
                "pattern,a,b,q,y,n,DFF(q)~1,0,1,0,1,1,1~2,1,1,X,X,0,0",
                "sep=;~Lot 7;;~~ Q ; \"A\";B;dff(q);N;Y;~0;0;1.0;1;TRUE;1~;;;~x;1;1;0;0",
                """
        STIL 1.0; Signals { a In; b In; y Out; n Out; si In; so Out; ck In; } SignalGroups { all = 'a + "b"' { ScanIn; } }
        Procedures { load { Shift { V { si=#; so=#; ck=P; } } } go { C { 'y+n'=XX; } V { all=\\r2 #; y=#; n=#; ck=P; } } }
        Pattern p { Ann {* } *} Call load { si=0; } Call go { all=01; 'y+n'=\\r2 H; }
        Call load { so=H; si=N; } Call go { all=1 // bit
          1; n=L; } Call load { so=L; } }"""
            })
    void readsTheSamePatternsHoweverTheyAreSaved(String text) {
        Netlist scanned = Texts.bench(Texts.SMALL + "#@ chain c = si, q, so");
        assertThat(PatternFiles.read(
                        new SourceText("p", text.replace('~', '\n')),
                        scanned,
                        () -> PLAN,
                        PatternFileReaderTest::shown))
                .containsExactly("1:010>111", "2:11X>X00");
    }

    @Test
    void aShortRowOfATableLacksItsLastColumns() {
        assertThat(read("a,b,q,y,n,DFF(q)~0,1,0,1~1,1,0,,0,1~# 1,1,1,1,1,1")).containsExactly("1:010>1XX", "2:110>X01");
    }

    @Test
    void labelsGiveTheNumbersAndHideOtherLines() {
        assertThat(read("a b q~7: 010~111~ 9 : 110")).containsExactly("7:010>null", "9:110>null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0O0~110                           | p:1:2 | 'O' is not a bit
            010~title                         | p:2:1 | is not a bit
            010 111~10 111                    | p:2:1 | format them as text
            0101                              | p:1:1 | has 4 bits, but needs 3
            010 111 1                         | p:1:9 | VECTOR [RESPONSE]
            nothing here                      | p:1:1 | is not a bit
            * Primary inputs :~ a c q~1: 010  | p:2:4 | the netlist's is 'b'
            *@ ports b, a -> y~010            | p:1:4 | written for other ports
            1: 010~ #@ports b, a -> y         | p:2:4 | written for other ports
            a,b,q~#DIV/0!,1,0                 | p:2:1 | a spreadsheet's error
            010,#N/A                          | p:1:5 | a spreadsheet's error
            a,b~0,1                           | p:1:1 | no column for the input 'q'
            a,b,q,yy~0,1,0,1                  | p:1:7 | did you mean 'y'?
            a,b,q~0,,1                        | p:2:3 | the cell is empty
            """)
    void namesTheCauseOfWhatItCannotRead(String text, String place, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(place, message);
    }
}
