package faultline.grammar.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotationReaderTest {
    private static Netlist annotated(String lines) {
        return Texts.bench(Texts.SMALL + lines.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            fault f = {a/0, n->y /1}                                  ; FaultName
            TEST t = 01_x -> 1X1 detects a/0 distinguishes a/1, b/1   ; Test
            test t = (a=1, q=0) -> (y=1, DFF(q)=0)                    ; Test
            redundant n->OUTPUT/0, n->q/1                             ; Redundant
            untestable "a"/0                                          ; Untestable
            equivalent a/0, n/1                                       ; Equivalent
            patterns "sub/my #1.test"                                 ; Patterns
            require coverage 99.5 %                                   ; RequireCoverage
            require 3 detections of a/0                               ; RequireDetections
            constrain n = 1                                           ; Constrain
            mask y, q                                                 ; Mask
            observe p = 010 -> X11                                    ; Observe
            observe p from "a.log" against "a.test" through 9         ; ObserveLog
            chain c = si, q, so                                       ; Chain
            name n = "n (old)"                                        ; OriginalName
            dialect mux-low-first                                     ; MuxLowFirst
            """)
    void readsEveryForm(String line, String kind) {
        Netlist netlist = annotated("  #@\t" + line + "  # why");
        assertThat(netlist.problems()).isEmpty();
        assertThat(netlist.soundAnnotations()).singleElement().satisfies(annotation -> {
            assertThat(annotation.getClass().getSimpleName()).isEqualTo(kind);
            assertThat(annotation.span().text()).isEqualTo("#@\t" + line);
        });
    }

    @Test
    void resolvesBothFormsOfBits() {
        Netlist netlist = annotated("#@ test t = (q=1, a=0) -> (q=0, n=1)~#@ test u = 0x_1 -> x10");
        for (Annotation.Test test : netlist.soundAnnotations(Annotation.Test.class)) {
            assertThat(netlist.ports().vector(test.vector())).isEqualTo("0X1");
            assertThat(netlist.ports().response(test.response())).isEqualTo("X10");
        }
        assertThat(netlist.soundAnnotations()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '#@ test t = 01'                          ; 8 error wrong-width
            '#@ test t = 012'                         ; 8 error not-a-bit
            '#@ test t = (a=1, a=0)'                  ; 8 error conflicting-values
            '#@ test t = (n=1)'                       ; 8 error not-a-port
            '#@ test x01 = 010'                       ; 8 error bad-name
            '#@ test mask = 010'                      ; 8 error bad-name
            '#@ test t = 010~#@ test t = 011'         ; 9 error duplicate-name
            '#@ test t = 010 detects'                 ; 8 error syntax
            '#@ equivalent a/0'                       ; 8 error syntax
            '#@ patterns "open'                       ; 8 error syntax
            '#@ require coverage 101'                 ; 8 error syntax
            '#@ require 0 detections'                 ; 8 error syntax
            '#@ constrain a = 2'                      ; 8 error syntax
            '#@ dialect other'                        ; 8 error syntax
            '#@ redundant z/0'                        ; 8 error undefined-signal
            '#@ redundant a/2'                        ; 8 error undefined-fault
            '#@ redundant a->y/0'                     ; 8 error no-such-branch
            '#@ redundant {a/0, a->n/1}'              ; 8 error conflicting-values
            '#@ fault f = {f, a/0}'                   ; 8 error circular-fault
            '#@ mask a'                               ; 8 error not-a-port
            '#@ observe p = 0X0 -> 111'               ; 8 error observed-x
            '#@ observe p = other -> 111'             ; 8 error undefined-test
            '#@ diagnosis p = a/0 | b/0'              ; 8 error undefined-part
            '#@ chain c = si, n, so'                  ; 8 error not-a-port
            '#@ chain c = si, q, q, so'               ; 8 error duplicate-name
            '#@ tset t = 010'                         ; 8 warning unknown-annotation
            '#@test t = 010'                          ; 8 warning not-an-annotation
            'OUTPUT(q) #@ mask y'                     ; 8 warning not-an-annotation
            """)
    void aProblemInAnAnnotationLeavesTheCircuit(String lines, String problem) {
        Netlist netlist = annotated(lines);
        assertThat(Texts.problems(netlist)).containsExactly(problem);
        assertThat(netlist.hasCircuit()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"#@@@@", "#@author me", "#@", "#@ # nothing", "# @ test t = 1"})
    void otherCommentsAreOnlyComments(String line) {
        assertThat(annotated(line).problems()).isEmpty();
        assertThat(annotated(line).annotations()).isEmpty();
    }
}
