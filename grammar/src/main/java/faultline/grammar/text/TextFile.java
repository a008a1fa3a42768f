package faultline.grammar.text;

import com.google.common.base.Utf8;
import com.google.common.primitives.Shorts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A file's text with the encoding that it came in, so that it can be written back the same way. No library's detector is used, as
 * they guess by statistics and misread files with only a few letters beyond ASCII.
 */
public record TextFile(SourceText source, Charset charset, boolean hasByteOrderMark, boolean isGzip) {
    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}+");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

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

    /** Decodes UTF-8, UTF-16 or Latin-1, and gzip of any. Other data is an {@link InputException}. */
    public static TextFile decode(String name, byte[] stored) {
        boolean isGzip = Gzip.holds(stored);
        byte[] bytes = isGzip ? Gzip.unpack(name, stored) : stored;
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        if (charset.equals(StandardCharsets.ISO_8859_1)) {
            text = NOT_ASCII.matcher(text).replaceAll(run -> asUtf8IfValid(run.group()));
            charset = text.length() < bytes.length ? StandardCharsets.UTF_8 : charset;
        }
        if (text.indexOf('\0') >= 0) {
            String remedy = FileNames.extension(name).matches("xls.|ods") ? "; save it as CSV" : "";
            throw new InputException(name + ": "
                    + ForeignFormat.of(text)
                            .map(ForeignFormat::advice)
                            .orElse("this is a binary file, not text" + remedy));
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

    /** Every format begins with an ASCII character or the mark. Detectors that guess by statistics misread short names. */
    static Charset charsetOf(byte[] bytes) {
        int first = bytes.length < 2 ? -1 : Shorts.fromByteArray(bytes) & 0xFFFF;
        return first == 0xFFFE || (first & 0xFF) == 0
                ? StandardCharsets.UTF_16LE
                : first == 0xFEFF || first >> 8 == 0
                        ? StandardCharsets.UTF_16BE
                        : Utf8.isWellFormed(bytes) ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1;
    }

    /** A Latin-1 comment must not spoil the UTF-8 names around it. */
    private static String asUtf8IfValid(String latin1) {
        byte[] bytes = latin1.getBytes(StandardCharsets.ISO_8859_1);
        return Utf8.isWellFormed(bytes) ? new String(bytes, StandardCharsets.UTF_8) : latin1;
    }
}
