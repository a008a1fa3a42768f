package faultline.server.editor.actions;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.insertion.Insertion;
import faultline.server.insertion.ScanRequest;
import faultline.server.jobs.ScanJob;
import java.util.List;
import java.util.stream.Collectors;

/** Proposes the edits that give the document scan chains. */
public final class InsertScan {
    private InsertScan() {}

    public static Change of(Snapshot snapshot, int chains) {
        Netlist netlist = snapshot.requireAnalysis().design().netlist();
        if (netlist.source() != snapshot.source()) {
            throw new InputException("open " + netlist.source().name() + " first, as that is the text that changes");
        }
        ScanJob.Result result =
                new ScanJob(netlist, new ScanRequest(chains, List.of(), List.of(), null, null, null, null)).run();
        Insertion insertion = result.insertion();
        int scanned = insertion.chains().stream()
                .mapToInt(chain -> chain.cells().size())
                .sum();
        String summary =
                scanned + " of " + Phrases.count(scanned + insertion.unscanned().size(), "flip-flop") + " into "
                        + Phrases.count(insertion.chains().size(), "chain");
        String ports = insertion.newPorts().isEmpty()
                ? ""
                : ", and adds the ports " + Phrases.firstOf(insertion.newPorts(), 6);
        String warnings = result.warnings().stream()
                .map(warning -> " It " + warning + ".")
                .collect(Collectors.joining());
        return new Change(result.edits(), "Put " + summary + "." + warnings)
                .askingFirst(new Change.Consent(
                        "Scan insertion puts " + summary + ports + ". Shall it change the netlist?",
                        "Insert",
                        "Cancel",
                        Change.none("")));
    }
}
