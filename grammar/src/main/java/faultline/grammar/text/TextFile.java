package faultline.grammar.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A file's text with the encoding that it came in, so that it can be written back the same way. */
public record TextFile(SourceText source, Charset charset, boolean hasByteOrderMark, boolean isGzip) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final int SNIFFED_BYTES = 4096;

    /** Reads a file, or throws an {@link InputException} that says why it cannot. */
    public static TextFile read(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException(path + ": this is a folder, not a file");
            }
            if (Files.size(path) > Limits.FILE_SIZE) {
                throw tooLarge(path.toString());
            }
            try (InputStream in = Files.newInputStream(path)) {
                return read(path.toString(), in);
            }
        } catch (NoSuchFileException e) {
            throw new InputException(path + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(path + ": permission denied");
        } catch (IOException e) {
            throw new InputException(path + ": cannot be read: " + e.getMessage());
        }
    }

    /** Reads the file that a word names, from the folder of the word's own file. An error is placed at the word. */
    public static SourceText readBeside(Word path) {
        try {
            return read(beside(path)).source();
        } catch (InputException | InvalidPathException e) {
            throw new InputException(path.span(), "unreadable-file", String.valueOf(e.getMessage()));
        }
    }

    public static Path beside(Word path) {
        return Path.of(path.source().name()).resolveSibling(path.text());
    }

    public static TextFile read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Limits.FILE_SIZE + 1);
        if (bytes.length > Limits.FILE_SIZE) {
            throw tooLarge(name);
        }
        return decode(name, bytes);
    }

    /** Decodes UTF-8, UTF-16 with or without its mark, or Latin-1, and gzip of any. Other data is an {@link InputException}. */
    public static TextFile decode(String name, byte[] stored) {
        boolean isGzip = Gzip.holds(stored);
        byte[] bytes = isGzip ? Gzip.unpack(name, stored) : stored;
        Charset charset = utf16(bytes).orElse(StandardCharsets.UTF_8);
        String text = new String(bytes, charset);
        if (text.indexOf('\uFFFD') >= 0 && charset.equals(StandardCharsets.UTF_8)) {
            text = decodeLineByLine(bytes);
            if (text.length() == bytes.length) {
                charset = StandardCharsets.ISO_8859_1;
            }
        }
        if (isBinary(text)) {
            Optional<ForeignFormat> known = ForeignFormat.of(text);
            if (known.isPresent()) {
                throw new InputException(name + ": " + known.get().advice());
            }
            boolean isWorkbook =
                    text.startsWith("PK") && FileNames.extension(name).matches("xls.|ods");
            throw new InputException(
                    name + ": this is a binary file, not text" + (isWorkbook ? "; save it as CSV" : ""));
        }
        boolean marked = text.startsWith(BYTE_ORDER_MARK);
        SourceText source = new SourceText(name, marked ? text.substring(1) : text);
        requireShortLines(source);
        return new TextFile(source, charset, marked, isGzip);
    }

    private static void requireShortLines(SourceText source) {
        for (int line = 0; source.text().length() > Limits.LINE_LENGTH && line < source.lineCount(); line++) {
            int start = source.lineStart(line);
            if (source.lineEnd(line) - start > Limits.LINE_LENGTH) {
                throw Limits.exceeded(
                        source.span(start, start), "the line is longer than", Limits.LINE_LENGTH, "characters");
            }
        }
    }

    /** The bytes of a new text in this file's encoding. */
    public byte[] encode(String text) {
        byte[] bytes = (hasByteOrderMark ? BYTE_ORDER_MARK + text : text).getBytes(charset);
        return isGzip ? Gzip.pack(bytes) : bytes;
    }

    static InputException tooLarge(String name) {
        return new InputException(name + ": the file is larger than the limit of 1 GiB");
    }

    private static Optional<Charset> utf16(byte[] bytes) {
        if (bytes.length < 2) {
            return Optional.empty();
        }
        int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
        int lowFirst = 0;
        int highFirst = 0;
        for (int i = 0; i < pairs; i++) {
            lowFirst += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
            highFirst += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
        }
        int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (mark == 0xFFFE || 4 * lowFirst > 3 * pairs) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return mark == 0xFEFF || 4 * highFirst > 3 * pairs ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    /** One Latin-1 comment must not spoil the UTF-8 names on other lines, nor the name before it on its own. */
    private static String decodeLineByLine(byte[] bytes) {
        StringBuilder text = new StringBuilder(bytes.length);
        int start = 0;
        for (int end = 1; end <= bytes.length; end++) {
            if (end == bytes.length || bytes[end] == '\n' || bytes[end] == '#') {
                String piece = new String(bytes, start, end - start, StandardCharsets.UTF_8);
                boolean valid = piece.indexOf('\uFFFD') < 0;
                text.append(valid ? piece : new String(bytes, start, end - start, StandardCharsets.ISO_8859_1));
                start = end;
            }
        }
        return text.toString();
    }

    private static boolean isBinary(String text) {
        int sniffed = Math.min(text.length(), SNIFFED_BYTES);
        int controls = 0;
        for (int i = 0; i < sniffed; i++) {
            controls += text.charAt(i) < ' ' && !Characters.isBlank(text.charAt(i)) ? 1 : 0;
        }
        return text.indexOf('\0') >= 0 || 25 * controls > sniffed;
    }
}
