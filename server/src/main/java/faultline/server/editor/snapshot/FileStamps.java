package faultline.server.editor.snapshot;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The state on disk of the files that a netlist names. Comparing stamps needs nothing from the client, and sees files
 * outside the workspace too.
 */
public record FileStamps(Map<Path, String> stamps) {
    public static final FileStamps NONE = new FileStamps(Map.of());

    public static FileStamps of(Snapshot snapshot) {
        Map<Path, String> stamps = new HashMap<>();
        // These come first, as asking for the links reads them.
        snapshot.neighbours().forEach(file -> stamps.put(file, DiskFiles.stamp(file)));
        Links.of(snapshot).forEach(link -> stamps.computeIfAbsent(link.file(), DiskFiles::stamp));
        return new FileStamps(stamps);
    }

    public boolean areStale() {
        return stamps.entrySet().stream()
                .anyMatch(entry -> !DiskFiles.stamp(entry.getKey()).equals(entry.getValue()));
    }
}
