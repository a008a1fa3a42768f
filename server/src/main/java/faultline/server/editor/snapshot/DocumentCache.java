package faultline.server.editor.snapshot;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.jobs.FaultProofs;
import faultline.server.jobs.claims.SequenceMemory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the versions of one document hand on to the next. No diagnostic depends on it. */
public final class DocumentCache {
    private final Map<String, String> faultOfVirtualPart = new ConcurrentHashMap<>();
    private final PatternCache patterns = new PatternCache();
    private final SequenceMemory sequences = new SequenceMemory();
    private volatile @Nullable Netlist lastRead;
    private @Nullable FaultProofs proofs;
    private volatile Optional<WrittenFor> writtenFor = Optional.empty();

    private final SeveralFiles several;
    private final Map<String, String> instanceOfModule = new ConcurrentHashMap<>();

    DocumentCache(SeveralFiles several) {
        this.several = several;
    }

    SeveralFiles several() {
        return several;
    }

    /** The full name of the copy that the user chose to see in a module's text. */
    public Optional<String> chosenInstance(String module) {
        return Optional.ofNullable(instanceOfModule.get(module));
    }

    /** The modules around it follow. */
    public void choose(Instance copy) {
        for (Instance at = copy; at != null; at = at.parent()) {
            instanceOfModule.put(at.text().type().text(), at.fullName());
        }
    }

    /** Most edits leave nearly all statements as they are. */
    Netlist read(SourceText source) {
        Netlist earlier = lastRead;
        Netlist netlist = earlier == null ? BenchReader.read(source) : BenchReader.read(source, earlier);
        lastRead = netlist;
        return Design.completed(netlist);
    }

    PatternCache patterns() {
        return patterns;
    }

    SequenceMemory sequences() {
        return sequences;
    }

    /** Most edits leave the circuit as it is, and with it everything that was proven about it. */
    synchronized FaultProofs proofsFor(Design design) {
        if (proofs == null || !proofs.areAbout(design)) {
            proofs = new FaultProofs(design);
        }
        return proofs;
    }

    public Optional<WrittenFor> writtenFor() {
        return writtenFor;
    }

    /** Tests that fail after the ports have changed were written for the earlier ones. */
    void rememberPorts(WrittenFor now, boolean testsPass) {
        if (testsPass
                || writtenFor
                        .filter(known -> !known.ports().equals(now.ports()))
                        .isEmpty()) {
            writtenFor = Optional.of(now);
        }
    }

    /** The fault that was injected into a part, as the language spells it. */
    public Optional<String> faultOfVirtualPart(String part) {
        return Optional.ofNullable(faultOfVirtualPart.get(part));
    }

    public void rememberVirtualPart(String part, String fault) {
        faultOfVirtualPart.put(part, fault);
    }
}
