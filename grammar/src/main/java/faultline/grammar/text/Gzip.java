package faultline.grammar.text;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Packs and unpacks gzip. */
public final class Gzip {
    private static final int BUFFER = 1 << 16;

    private Gzip() {}

    static boolean holds(byte[] bytes) {
        return bytes.length >= 2 && ((bytes[1] & 0xFF) << 8 | (bytes[0] & 0xFF)) == GZIPInputStream.GZIP_MAGIC;
    }

    /** Measures first, so that a file past the limit costs no memory. */
    static byte[] unpack(String name, byte[] packed) {
        try (InputStream measured = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER);
                InputStream kept = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
            if (ByteStreams.exhaust(ByteStreams.limit(measured, Limits.FILE_SIZE + 1L)) > Limits.FILE_SIZE) {
                throw TextFile.tooLarge(name);
            }
            return kept.readAllBytes();
        } catch (IOException e) {
            throw new InputException(name + ": the gzip data is damaged or cut short");
        }
    }

    public static byte[] pack(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
