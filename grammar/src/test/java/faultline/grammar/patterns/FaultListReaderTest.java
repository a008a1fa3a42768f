package faultline.grammar.patterns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import faultline.grammar.text.InputException;
import faultline.grammar.text.SourceText;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultListReaderTest {
    private static final Netlist NETLIST = Texts.bench(Texts.SMALL);

    private static List<String> read(String text) {
        return FaultListReader.read(new SourceText("f", text.replace('~', '\n')), NETLIST).stream()
                .map(fault -> NETLIST.faultNames().spell(fault))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/0~a/1~n->OUTPUT/1",
                "* comment~# comment~  a /0 /1 # both~~n->n_PO /1",
                "Faults of lot 7~,,~\"a /0\",,~a / 1;~n_PO /1",
                "site,value~a,0~a;/1~n->output\t1",
                "sep=;~status;Fault~detected;a/0~redundant;a/1~detected;n->OUTPUT/1",
                "a/O S-A-0 UNDETECTED (UNTESTED)~= n/O S-A-1~n/I1 S-A-1~n->OUTPUT/1",
                "a sa0~a S-A-1~n->OUTPUT stuck-at-1",
                "fault,status,pattern,vector~a/0,detected,1,110~a/1,redundant,,~n->OUTPUT/1,detected,1,110"
            })
    void readsTheSameFaultsHoweverTheyAreSaved(String text) {
        assertThat(read(text)).containsExactly("a/0", "a/1", "n->OUTPUT/1");
    }

    @Test
    void aLineOfSeveralFaultsIsAMultipleFault() {
        assertThat(read("{a/0, b/1}~a/1, b/1")).containsExactly("{a/0, b/1}", "{a/1, b/1}");
        assertThat(read("fault;status~{a/0, b/1};detected")).containsExactly("{a/0, b/1}");
        assertThat(read("status\tfault~detected\t{a/0, b/1}")).containsExactly("{a/0, b/1}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A /0~b/0          | f:1:1 | did you mean 'a'?
            a~b/0             | f:1:1 | a fault on it is a/0 or a/1
            a/0~some title    | f:2:  | expected a fault
            only a title      | f:1:  | expected a fault
            a/0~#REF!,1       | f:2:1 | a spreadsheet's error
            z,0~a,0           | f:1:1 | undefined signal 'z'
            """)
    void namesTheCauseOfWhatItCannotRead(String text, String place, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(place, message);
    }

    @Test
    void readsTheGatePinsOfAnItcList() {
        assertThat(read("y/I1 S-A-0 DETECTED~q/D S-A-1~= y/O S-A-1~q/Q S-A-0"))
                .containsExactly("n->y/0", "n->q/1", "q/0");
        assertThatThrownBy(() -> read("y/I3 S-A-0")).hasMessageContaining("f:1:1: error: 'y' has no pin I3");
    }
}
