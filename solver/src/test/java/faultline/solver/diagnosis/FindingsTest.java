package faultline.solver.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import faultline.solver.testing.RandomInquiries;
import faultline.solver.work.Budget;
import org.junit.jupiter.api.Test;

class FindingsTest {
    @Test
    void singleFaultsStayRuledOutWhenTheSearchForSeveralIsStopped() {
        Diagnoser stoppedAfterSingles = (inquiry, budget) ->
                inquiry.maxFaults() == 1 ? new Diagnosis.Unexplained() : new Diagnosis.Undecided(0);
        Findings findings =
                Findings.of(RandomInquiries.any(1).withMaxFaults(3), stoppedAfterSingles, 1, Budget.unlimited());
        assertThat(findings.diagnosis()).isEqualTo(new Diagnosis.Undecided(1));
    }
}
