package faultline.server.cli;

import faultline.grammar.formats.PatternFormat;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Cube;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes vectors and their responses in the format that a file's extension asks for. */
final class PatternOutput implements OutputFiles.Content {
    private final Design design;
    private final List<Cube> vectors;
    private final @Nullable List<Cube> responses;

    private PatternOutput(Design design, List<Cube> vectors, @Nullable List<Cube> responses) {
        this.design = design;
        this.vectors = vectors;
        this.responses = responses;
    }

    static OutputFiles.Content of(Design design, List<Cube> vectors, List<Cube> responses) {
        return new PatternOutput(design, vectors, responses);
    }

    static OutputFiles.Content vectorsOnly(Design design, List<Cube> vectors) {
        return new PatternOutput(design, vectors, null);
    }

    /** Fails now, and not after long work, if the file's format cannot hold patterns for this design. */
    static void requireFormat(Design design, Path file, boolean withResponses) {
        PatternFormat format = PatternFormat.ofName(file.toString());
        if (format.needsResponses() && !withResponses) {
            throw new InputException(file + ": this format compares responses, so it cannot go with --no-responses");
        }
        format.write(design.netlist(), List.of(), List.of());
    }

    /** The netlist's file name without its folder and extension. */
    static String baseName(Design design) {
        return FileNames.stem(design.netlist().source().name());
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.append(text(PatternFormat.LINES));
    }

    @Override
    public OutputFiles.Content in(Path file) {
        String text = text(PatternFormat.ofName(file.toString()));
        return out -> out.append(text);
    }

    private String text(PatternFormat format) {
        Span nowhere = design.netlist().source().span(0, 0);
        List<TestPattern> patterns = IntStream.range(0, vectors.size())
                .mapToObj(i -> new TestPattern(
                        i + 1,
                        vectors.get(i).toString(),
                        responses == null ? null : responses.get(i).toString(),
                        nowhere))
                .toList();
        String title = Phrases.count(vectors.size(), "pattern") + " for " + baseName(design)
                + (responses == null ? "" : ", each a vector and its response");
        return format.write(design.netlist(), patterns, List.of(title));
    }
}
