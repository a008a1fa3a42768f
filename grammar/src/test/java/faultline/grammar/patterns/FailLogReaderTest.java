package faultline.grammar.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailLogReaderTest {
    private static final Netlist NETLIST = BenchReader.read(new SourceText("scan.bench", """
            INPUT(a)
            OUTPUT(y)
            OUTPUT(7)
            OUTPUT(y)
            p = DFF(a)
            q = DFF(p)
            r = DFF(q)
            y = NOT(r)
            7 = NOT(q)
            #@ chain c = si, p, q, r, so
            #@ name y = "bus[0] out"
            """));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 7\n12 DFF(p)\n",
                "3\t7\r\n12\tp\r\n",
                "pattern,output\n3,7\n\n,,\n12,DFF(p),\n",
                "Lot A\nPattern;Pin;Position\n3;7;\n12;c;2",
                "\"pattern\",\"pin\"\n\"3\",\"7\"\n\"12\", \"so\", \"2\"\n",
                "# a comment\n* another\n003  7 # why\n12.0, dff(\"p\")\n",
                ",pattern,output\n,3,7\n,12,p\n",
                "pattern output\n3 7\npattern output\n12 c 2\n"
            })
    void readsEveryWayOfWritingTheSameLog(String log) {
        assertThat(read(log)).containsExactly("3 [1]", "12 [3]");
    }

    @Test
    void countsPositionsFromScanOut() {
        assertThat(read("1 c 0\n1 c 1\n1 c 2")).containsExactly("1 [5]", "1 [4]", "1 [3]");
    }

    @Test
    void readsBareNumbersRepeatedOutputsAndOriginalNames() {
        assertThat(read("4\n5 y\n6 \"bus[0] out\"")).containsExactly("4 []", "5 [0, 2]", "6 [0, 2]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing failed\n", "pattern,output\n"})
    void readsTheLogOfAGoodPart(String log) {
        assertThat(read(log)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 z                 | 1:3 | 'z'
            3 a                 | 1:3 | is not an output or a flip-flop
            3 c                 | 1:3 | a position must follow
            3 d 0               | 1:3 | no scan chain is named 'd'
            3 c 3               | 1:5 | positions run from 0 to 2
            3 c -1              | 1:5 | is not a position
            3 c 0 1             | 1:7 | expected PATTERN
            P3 y                | 1:1 | is not a pattern's number
            12345678901 y       | 1:1 | is not a pattern's number
            3 y/oops y          | 2:1 | is not a pattern's number
            pattern 3 failed    | 1:1 | expected PATTERN
            NaN,y/3,y           | 1:1 | is not a pattern's number
            3,#REF!             | 1:3 | '#REF!'
            the part is broken  | 1:1 | expected PATTERN
            output,pattern/7,7  | 1:8 | must be the first column
            pattern,pin/,y/3,y  | 2:2 | the pattern's number is empty
            3;y/;7              | 2:2 | the pattern's number is empty
            3\ty/\t7            | 2:2 | the pattern's number is empty
            y/3 y               | 1:1 | is not a pattern's number
            """)
    void refusesWhatItCannotReadForCertain(String lines, String place, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("part.log:" + place)
                .hasMessageContaining(cause);
    }

    private static List<String> read(String log) {
        return FailLogReader.read(new SourceText("part.log", log), NETLIST).stream()
                .map(failure -> failure.pattern() + " " + failure.bits())
                .toList();
    }
}
