package faultline.server.lsp;

import faultline.server.analysis.editor.Links;
import faultline.server.analysis.editor.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The state on disk of the files that a netlist names. Comparing stamps needs nothing from the client, and sees files
 * outside the workspace too.
 */
record FileStamps(Map<Path, String> stamps) {
    static final FileStamps NONE = new FileStamps(Map.of());

    static FileStamps of(Snapshot snapshot) {
        return new FileStamps(Links.of(snapshot).stream()
                .map(Links.Link::file)
                .distinct()
                .collect(Collectors.toMap(file -> file, FileStamps::stamp)));
    }

    boolean areStale() {
        return stamps.entrySet().stream()
                .anyMatch(entry -> !stamp(entry.getKey()).equals(entry.getValue()));
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
