package faultline.server.jobs.claims;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.server.testing.Faultline;
import faultline.solver.work.Budget;
import org.junit.jupiter.api.Test;

class SequenceMemoryTest {
    private static final String NETLIST =
            "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(a)\ny = AND(a, b)\n#@ require coverage 10% of \"run.seq\"\n";

    private final SequenceMemory memory = new SequenceMemory();

    private SequenceGrade grade(String netlist, String cycles) {
        Design design = Faultline.design(netlist);
        Claims claims = new Claims(design, path -> new SourceText(path.text(), cycles), memory, Budget.unlimited());
        claims.check(design.netlist()
                .soundAnnotations(Annotation.RequireSequence.class)
                .get(0));
        return claims.latestSequence().orElseThrow();
    }

    @Test
    void aGradeIsKeptUntilSomethingThatItRestsOnChanges() {
        SequenceGrade first = grade(NETLIST, "11");

        assertThat(grade("# a note\n" + NETLIST.replace("10%", "20%") + "#@ test t = 00\n", "11"))
                .isSameAs(first);
        assertThat(grade(NETLIST, "01").rows()).isNotEqualTo(first.rows());
        assertThat(grade(NETLIST.replace("AND", "OR"), "11").rows()).isNotEqualTo(first.rows());
        assertThat(grade(NETLIST + "#@ mask y\n", "11").rows()).isNotEqualTo(first.rows());
    }
}
