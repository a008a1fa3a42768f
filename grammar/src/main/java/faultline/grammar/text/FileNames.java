package faultline.grammar.text;

import java.util.Locale;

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

    private static String name(String path) {
        int start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
        return path.substring(start, path.length() - (isGzip(path) ? ".gz".length() : 0));
    }
}
