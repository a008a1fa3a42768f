package faultline.grammar.text;

import com.google.common.io.ByteSource;
import com.google.common.io.Closeables;
import com.google.common.io.MoreFiles;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A text that is read from start to end and never held, so that it may be of any length. It may be gzipped. */
public final class TextStream implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final int END = -1;

    private final String name;
    private final Reader reader;
    private final char[] buffer = new char[BUFFER];
    private final StringBuilder piece = new StringBuilder();
    private int at;
    private int filled;
    private int previous;
    private long breaks;
    private long line = 1;

    /** What can be streamed more than once. */
    public record Source(String name, ByteSource bytes) {
        public static Source of(Path path) {
            if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
                // A pipe can be read only once. Anything else gets its error here.
                return of(TextFile.read(path).source());
            }
            return new Source(path.toString(), MoreFiles.asByteSource(path));
        }

        public static Source of(SourceText text) {
            return new Source(text.name(), ByteSource.wrap(text.text().getBytes(StandardCharsets.UTF_8)));
        }
    }

    public TextStream(Source source) {
        name = source.name;
        try {
            InputStream stored = source.bytes.openBufferedStream();
            InputStream in =
                    Gzip.holds(peek(stored)) ? new BufferedInputStream(new GZIPInputStream(stored, BUFFER)) : stored;
            Charset charset = TextFile.charsetOf(peek(in));
            reader = new InputStreamReader(
                    in, charset.equals(StandardCharsets.ISO_8859_1) ? StandardCharsets.UTF_8 : charset);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(2);
        byte[] first = in.readNBytes(2);
        in.reset();
        return first;
    }

    /** The next run of characters that are not blank, or the empty string at the end. */
    public String word() {
        return next(true);
    }

    /** The next line that is not blank, without its indent, or the empty string at the end. */
    public String line() {
        return next(false);
    }

    /** Whether nothing follows the last word or line, not even a line break. */
    public boolean endsAbruptly() {
        return previous == END;
    }

    public String name() {
        return name;
    }

    /** Of the last word or line, from 1. */
    public long lineNumber() {
        return line;
    }

    public InputException error(String message) {
        return new InputException(name + ":" + line + ": " + message);
    }

    private String next(boolean endsAtBlank) {
        int c = read();
        while (c != END && (Characters.isBlank((char) c) || c == 0xFEFF)) {
            c = read();
        }
        line = c == END ? line : breaks + 1;
        piece.setLength(0);
        for (; c != END && (endsAtBlank ? !Characters.isBlank((char) c) : c != '\n' && c != '\r'); c = read()) {
            if (piece.append((char) c).length() > Limits.LINE_LENGTH) {
                throw error("the line is longer than the limit of " + Limits.LINE_LENGTH + " characters");
            }
        }
        return piece.toString();
    }

    private int read() {
        if (at == filled) {
            try {
                filled = Math.max(0, reader.read(buffer));
                at = 0;
            } catch (IOException e) {
                throw unreadable(e);
            }
        }
        int c = at == filled ? END : buffer[at++];
        breaks += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
        return c;
    }

    private InputException unreadable(IOException e) {
        return new InputException(name
                + (e instanceof EOFException || e instanceof ZipException
                        ? ": the gzip data is damaged or cut short"
                        : ": cannot be read: " + e.getMessage()));
    }

    @Override
    public void close() {
        Closeables.closeQuietly(reader);
    }
}
