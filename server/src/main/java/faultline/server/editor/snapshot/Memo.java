package faultline.server.editor.snapshot;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed by the first thread that needs it. Others wait for that thread. */
final class Memo<T> {
    private final Supplier<T> compute;
    private volatile @Nullable T value;

    Memo(Supplier<T> compute) {
        this.compute = compute;
    }

    T get() {
        T known = value;
        return known != null ? known : computeOnce();
    }

    private synchronized T computeOnce() {
        T known = value;
        if (known == null) {
            known = compute.get();
            value = known;
        }
        return known;
    }
}
