package faultline.server.editor.snapshot;

import faultline.grammar.bench.BenchReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.SourceText;
import faultline.server.design.Design;
import faultline.server.jobs.FaultProofs;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the versions of one document hand on to the next. No diagnostic depends on it. */
public final class DocumentCache {
    private final Map<String, String> faultOfVirtualPart = new ConcurrentHashMap<>();
    private final PatternCache patterns = new PatternCache();
    private volatile @Nullable Netlist lastRead;
    private @Nullable FaultProofs proofs;
    private volatile Set<String> signalsWithLens = Set.of();

    /** Most edits leave nearly all statements as they are. */
    Netlist read(SourceText source) {
        Netlist earlier = lastRead;
        Netlist netlist = earlier == null ? BenchReader.read(source) : BenchReader.read(source, earlier);
        lastRead = netlist;
        return netlist;
    }

    PatternCache patterns() {
        return patterns;
    }

    /** Most edits leave the circuit as it is, and with it everything that was proven about it. */
    synchronized FaultProofs proofsFor(Design design) {
        if (proofs == null || !proofs.areAbout(design)) {
            proofs = new FaultProofs(design);
        }
        return proofs;
    }

    /** The signals that had a lens when their coverage was last known. */
    public Set<String> signalsWithLens() {
        return signalsWithLens;
    }

    /** The fault that was injected into a part, as the language spells it. */
    public Optional<String> faultOfVirtualPart(String part) {
        return Optional.ofNullable(faultOfVirtualPart.get(part));
    }

    public void rememberVirtualPart(String part, String fault) {
        faultOfVirtualPart.put(part, fault);
    }

    public void rememberLenses(Set<String> signals) {
        signalsWithLens = Set.copyOf(signals);
    }
}
