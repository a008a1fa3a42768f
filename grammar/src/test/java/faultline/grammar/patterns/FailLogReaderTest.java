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
                "3 7 0 1\n12 c 2 1 0\n",
                "3 7 (exp=0, got=1)\n12 so 2 (exp=1, got=0)\n",
                "3 7 L H\n5 y L L PASS\n12 p H L FAIL\n",
                "pattern,pin,expected,got\n3,7,0,1\n4,y,1,1\n12,p,1,0\n",
                "Site;Pin Name;Cycle;Pattern No;Position;Result\n1;7;40;3;;FAIL\n1;y;41;4;;PASS\n1;so;97;12;2;FAIL",
                "pattern,pin,chain,cell,exp\n3,7,,,0\n12,so,c,2,1\n",
                "pattern pin position exp got\n--- --- ---\n3 7 0 1\n12 c 2 1 0\n",
                "pattern\tpin\tbit\ttime\n3\t7\t-\t100 ns\n12\tc\t2\t900 ns\n",
                "output,pattern\n7,3\np,12\n",
                "pattern,pin,which\n3,7\n12,c,2\n",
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
            3 y 2               | 1:3 | no scan chain is named 'y'
            3 y p               | 1:5 | a line for each output
            pattern,pin,got/,y,1 | 2:1 | the pattern's number is empty
            P3 y                | 1:1 | is not a pattern's number
            12345678901 y       | 1:1 | is not a pattern's number
            3 y/oops y          | 2:1 | is not a pattern's number
            pattern 3 failed    | 1:1 | expected PATTERN
            NaN,y/3,y           | 1:1 | is not a pattern's number
            3,#REF!             | 1:3 | '#REF!'
            the part is broken  | 1:1 | expected PATTERN
            where,pattern/7,7   | 1:7 | must be the first column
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
