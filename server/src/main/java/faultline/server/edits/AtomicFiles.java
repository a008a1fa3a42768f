package faultline.server.edits;

import faultline.grammar.text.Phrases;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file in one step, by a draft that was written beside it. Another thread may give the run up at any moment,
 * and still learns exactly which files have changed.
 */
public final class AtomicFiles {
    private static final int NAMES_SHOWN = 5;

    private final List<String> written = new ArrayList<>();
    private @Nullable Path draft;
    private boolean abandoned;

    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    public void replace(Path path, Bytes bytes) throws IOException {
        Path target = Files.exists(path) ? path.toRealPath() : path;
        Path beside = target.resolveSibling(".faultline-" + Long.toHexString(System.nanoTime()) + ".tmp");
        try {
            try (OutputStream out = open(beside)) {
                bytes.writeTo(out);
            }
            move(beside, target, path.toString());
        } finally {
            removeDraft();
        }
    }

    /** Removes what is half written. No file changes after this. */
    public synchronized void abandon() {
        abandoned = true;
        removeDraft();
    }

    public synchronized boolean anyWritten() {
        return !written.isEmpty();
    }

    /** What the run has done to files, for the end of a message. */
    public synchronized String account() {
        return written.isEmpty()
                ? "no file was changed"
                : Phrases.firstOf(written, NAMES_SHOWN) + (written.size() == 1 ? " was" : " were") + " written";
    }

    private synchronized OutputStream open(Path beside) throws IOException {
        requireWanted();
        OutputStream out = Files.newOutputStream(beside, StandardOpenOption.CREATE_NEW);
        draft = beside;
        return out;
    }

    private synchronized void move(Path beside, Path target, String name) throws IOException {
        requireWanted();
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(beside, Files.getPosixFilePermissions(target));
        }
        Files.move(beside, target, StandardCopyOption.ATOMIC_MOVE);
        draft = null;
        written.add(name);
    }

    private synchronized void removeDraft() {
        if (draft != null && draft.toFile().delete()) {
            draft = null;
        }
    }

    private void requireWanted() {
        if (abandoned) {
            throw new CancellationException();
        }
    }
}
