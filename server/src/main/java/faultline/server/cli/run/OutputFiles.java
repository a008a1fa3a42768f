package faultline.server.cli.run;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.server.edits.AtomicFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes files whole or not at all, and never over one that the run has read, unless the verb allows that. */
public final class OutputFiles {
    private static final int BUFFER = 1 << 16;

    /** Extensions that promise a format which no verb writes. */
    private static final Set<String> FOREIGN_EXTENSIONS = Set.of(
            "wgl vcd evcd fsdb svf atp avc tdl ctl spf stdf vhd vhdl edf edif aig aag xls xlsx ods html pdf png yaml yml zip"
                    .split(" "));

    private final InputFiles inputs;
    private final Terminal terminal;
    private final List<Path> replaceable = new ArrayList<>();
    private final Map<Path, String> flagOfFile = new HashMap<>();

    /** Text that can be written somewhere. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    OutputFiles(InputFiles inputs, Terminal terminal) {
        this.terminal = terminal;
        this.inputs = inputs;
    }

    /** In lower case and without the dot. A final {@code .gz} does not count. */
    public static String extension(Path path) {
        return FileNames.extension(path.toString());
    }

    /** Lets the result replace this input, where the user asks for a new version of it by name. */
    public void allowReplacing(Path input) {
        replaceable.add(input);
    }

    /** Fails if another flag names this file too, since one result would replace the other. A device takes both. */
    public void reserve(String flag, Path path) {
        if (FOREIGN_EXTENSIONS.contains(extension(path))) {
            terminal.warn(path + " will not hold the ." + extension(path) + " format, which Faultline does not write");
        }
        claim(flag, path);
    }

    /** Reserves a file that holds one format only, and fails now if it cannot be written. */
    public void reserveAs(String format, String flag, Path path) {
        if (!extension(path).equals(format) && !isStream(path)) {
            throw new InputException(path + ": " + flag + " is written as ." + format);
        }
        claim(flag, path);
        requireWritable(path);
    }

    private void claim(String flag, Path path) {
        String earlier = flagOfFile.putIfAbsent(path.toAbsolutePath().normalize(), flag);
        if (earlier != null && (Files.isRegularFile(path) || !Files.exists(path))) {
            throw new InputException(path + ": " + flag + " and " + earlier + " need a file each");
        }
    }

    /** Fails now, and not after long work, if the file cannot be written. */
    public void requireWritable(Path path) {
        requireFolder(path);
        if (replaceable.stream().noneMatch(input -> InputFiles.isSameFile(input, path))) {
            requireNotAnInput(path);
        }
    }

    public void requireNotAnInput(Path path) {
        if (inputs.wasRead(path)) {
            throw new InputException(
                    path + ": this is one of the inputs, so it is not overwritten; name another file with -o");
        }
    }

    /** A line for each entry. */
    public static Content lines(List<String> lines) {
        return out -> {
            for (String line : lines) {
                out.append(line).append('\n');
            }
        };
    }

    static void requireFolder(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null) {
            throw new InputException(path + ": this is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(path + ": cannot be written: there is no folder " + folder);
        }
        // A plain file is replaced by a draft beside it, so its folder must be writable too.
        boolean needsFolder = !Files.exists(path)
                || (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) && !path.startsWith("/dev"));
        if ((Files.exists(path) && !Files.isWritable(path)) || (needsFolder && !Files.isWritable(folder))) {
            throw new InputException(path + ": cannot be written: permission denied");
        }
    }

    public void write(Path path, Content content) {

        replace(path, out -> {
            OutputStream packed = FileNames.isGzip(path.toString()) ? new GZIPOutputStream(out, BUFFER) : out;
            try (Writer text = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8), BUFFER)) {
                content.writeTo(text);
            }
        });
    }

    public void writeBytes(Path path, byte[] bytes) {
        replace(path, out -> out.write(bytes));
    }

    /** A device or a pipe must stay what it is, and so must a file that the shell has opened for this process. */
    public static boolean isStream(Path path) {
        return (Files.exists(path) && !Files.isRegularFile(path))
                || path.startsWith("/dev/fd")
                || path.equals(Path.of("/dev/stderr"))
                || path.equals(Path.of("/dev/stdout"));
    }

    private void replace(Path path, AtomicFiles.Bytes bytes) {
        requireWritable(path);
        boolean isStream = isStream(path);
        try {
            if (path.equals(Path.of("/dev/stdout"))) {
                bytes.writeTo(terminal.outBytes());
            } else if (isStream) {
                try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
                    bytes.writeTo(out);
                }
            } else {
                terminal.drafts().replace(path, bytes);
            }
        } catch (IOException e) {
            throw new InputException(
                    path + ": cannot be written" + (isStream ? "" : ", and is left as it was") + ": " + reason(e));
        }
    }

    /** Without the name of the draft, which means nothing to the user. */
    private static @Nullable String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileSystemException named && named.getReason() != null ? named.getReason() : e.getMessage();
    }
}
