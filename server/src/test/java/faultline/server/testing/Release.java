package faultline.server.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The stored contract and sample files of a release. */
public record Release(String version) {
    private static final Path RESOURCES = Faultline.projectFile("server/src/test/resources");
    private static final String PREFIX = "release-";

    public static List<Release> all() {
        return namesIn(RESOURCES).stream()
                .filter(name -> name.startsWith(PREFIX))
                .map(name -> new Release(name.substring(PREFIX.length())))
                .toList();
    }

    public Path folder() {
        return RESOURCES.resolve(PREFIX + version);
    }

    public String contract() throws IOException {
        return Files.readString(folder().resolve("contract.txt"));
    }

    public Path copyTo(Path target) throws IOException {
        Files.createDirectories(target);
        for (String name : namesIn(folder())) {
            Files.copy(folder().resolve(name), target.resolve(name));
        }
        return target;
    }

    private static List<String> namesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
