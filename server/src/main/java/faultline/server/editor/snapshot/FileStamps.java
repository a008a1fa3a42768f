package faultline.server.editor.snapshot;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The state on disk of the files that a netlist names. Comparing stamps needs nothing from the client, and sees files
 * outside the workspace too.
 */
public record FileStamps(Map<Path, String> stamps) {
    public static final FileStamps NONE = new FileStamps(Map.of());

    public static FileStamps of(Snapshot snapshot) {
        return new FileStamps(Links.of(snapshot).stream()
                .map(Links.Link::file)
                .distinct()
                .collect(Collectors.toMap(file -> file, DiskFiles::stamp)));
    }

    public boolean areStale() {
        return stamps.entrySet().stream()
                .anyMatch(entry -> !DiskFiles.stamp(entry.getKey()).equals(entry.getValue()));
    }
}
