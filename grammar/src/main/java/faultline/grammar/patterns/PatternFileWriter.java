package faultline.grammar.patterns;

import java.io.IOException;
import java.util.List;

/** Writes {@code N: VECTOR RESPONSE} lines under a title. */
public final class PatternFileWriter {
    private PatternFileWriter() {}

    public static void write(String title, List<TestPattern> patterns, Appendable out) throws IOException {
        // Some readers take any line with a colon for a vector, so the title holds none.
        out.append("* ").append(title.replaceAll("[:\\p{Cntrl}]", " ")).append('\n');
        for (TestPattern pattern : patterns) {
            out.append(String.valueOf(pattern.number())).append(": ").append(pattern.vector());
            out.append(pattern.response() == null ? "\n" : " " + pattern.response() + "\n");
        }
    }
}
