package faultline.grammar.patterns;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes {@code N: VECTOR RESPONSE} lines, numbered from 1. */
public final class PatternFileWriter {
    private final Appendable out;
    private int written;

    public PatternFileWriter(Appendable out) {
        this.out = out;
    }

    /** Some readers take any line with a colon for a vector, so a comment holds none. */
    public void comment(String text) throws IOException {
        out.append("* ").append(text.replaceAll("[:\\p{Cntrl}]", " ")).append('\n');
    }

    public void pattern(String vector, @Nullable String response) throws IOException {
        out.append(String.valueOf(++written)).append(": ").append(vector);
        if (response != null) {
            out.append(' ').append(response);
        }
        out.append('\n');
    }
}
