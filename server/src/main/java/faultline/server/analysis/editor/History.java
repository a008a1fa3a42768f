package faultline.server.analysis.editor;

import faultline.server.analysis.design.Design;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the versions of one document hand on to the next. It saves work and keeps lenses still; no answer depends on it. */
public final class History {
    private @Nullable Proofs proofs;
    private volatile Set<String> signalsWithLens = Set.of();

    /** Most edits leave the circuit as it is, and with it everything that was proven about it. */
    synchronized Proofs proofsFor(Design design) {
        if (proofs == null || !proofs.areAbout(design.circuit())) {
            proofs = new Proofs(design);
        }
        return proofs;
    }

    /** The signals that had a lens when their coverage was last known. */
    public Set<String> signalsWithLens() {
        return signalsWithLens;
    }

    public void rememberLenses(Set<String> signals) {
        signalsWithLens = Set.copyOf(signals);
    }
}
