package faultline.grammar.text;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** The parts of a file's name. A final {@code .gz} does not count. */
public final class FileNames {
    private FileNames() {}

    public static boolean isGzip(String path) {
        return path.toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    /** In lower case and without its dot, or empty. */
    public static String extension(String path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** The name without its folder and its extension. */
    public static String stem(String path) {
        String name = name(path);
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** How an annotation in the document names the file. Both paths are absolute. */
    public static String pathFrom(Path document, Path file) {
        Path path = Objects.equals(document.getRoot(), file.getRoot())
                ? document.resolveSibling("").relativize(file)
                : file;
        return path.toString().replace(file.getFileSystem().getSeparator(), "/");
    }

    /** A path in an annotation that moves from one document to another. */
    public static String moved(String path, Path from, Path to) {
        try {
            return Path.of(path).isAbsolute()
                    ? path
                    : pathFrom(
                            to.toAbsolutePath().normalize(),
                            from.toAbsolutePath().resolveSibling(path).normalize());
        } catch (InvalidPathException namesNoFile) {
            return path;
        }
    }

    private static String name(String path) {
        int start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
        return path.substring(start, path.length() - (isGzip(path) ? ".gz".length() : 0));
    }
}
