package faultline.server.cli;

import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Writes files whole or not at all, and never over one that the run has read, unless the verb allows that. */
final class OutputFiles {
    private final InputFiles inputs;
    private final List<Path> replaceable = new ArrayList<>();
    private final Map<Path, String> flagOfFile = new HashMap<>();

    /** Text that can be written somewhere. */
    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;

        /** The same in the format that a file's extension asks for, where there is a choice. */
        default Content in(Path file) {
            return this;
        }
    }

    @FunctionalInterface
    private interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    OutputFiles(InputFiles inputs) {
        this.inputs = inputs;
    }

    /** In lower case and without the dot. A final {@code .gz} does not count. */
    static String extension(Path path) {
        return FileNames.extension(path.toString());
    }

    /** Lets the result replace this input, where the user asks for a new version of it by name. */
    void allowReplacing(Path input) {
        replaceable.add(input);
    }

    /** Fails if another flag names this file too, since one result would replace the other. A device takes both. */
    void reserve(String flag, Path path) {
        String earlier = flagOfFile.putIfAbsent(path.toAbsolutePath().normalize(), flag);
        if (earlier != null && (Files.isRegularFile(path) || !Files.exists(path))) {
            throw new InputException(path + ": " + flag + " and " + earlier + " need a file each");
        }
    }

    /** Fails now, and not after long work, if the file cannot be written. */
    void requireWritable(Path path) {
        requireFolder(path);
        if (replaceable.stream().noneMatch(input -> InputFiles.isSameFile(input, path))) {
            requireNotAnInput(path);
        }
    }

    void requireNotAnInput(Path path) {
        if (inputs.wasRead(path)) {
            throw new InputException(
                    path + ": this is one of the inputs, so it is not overwritten; name another file with -o");
        }
    }

    /** A line for each entry. */
    static Content lines(List<String> lines) {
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
    }

    void write(Path path, Content content) {
        Content formatted = content.in(path);
        replace(path, out -> {
            OutputStream packed = FileNames.isGzip(path.toString()) ? new GZIPOutputStream(out) : out;
            try (Writer text = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8), 1 << 16)) {
                formatted.writeTo(text);
            }
        });
    }

    void writeBytes(Path path, byte[] bytes) {
        replace(path, out -> out.write(bytes));
    }

    private void replace(Path path, Bytes bytes) {
        requireWritable(path);
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe must stay what it is.
                try (OutputStream out = Files.newOutputStream(path)) {
                    bytes.writeTo(out);
                }
            } else {
                writeBesideAndMove(Files.exists(path) ? path.toRealPath() : path, bytes);
            }
        } catch (AccessDeniedException e) {
            throw new InputException(path + ": cannot be written: permission denied");
        } catch (IOException e) {
            throw new InputException(path + ": cannot be written, and is left as it was: " + e.getMessage());
        }
    }

    private static void writeBesideAndMove(Path target, Bytes bytes) throws IOException {
        Path draft = target.resolveSibling(".faultline-" + Long.toHexString(System.nanoTime()) + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
                bytes.writeTo(out);
            }
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
