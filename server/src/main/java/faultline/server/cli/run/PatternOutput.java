package faultline.server.cli.run;

import faultline.grammar.patterns.TestPattern;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.PatternFormat;
import faultline.solver.circuit.Cube;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes vectors and their responses in the format that a file's extension asks for. */
public final class PatternOutput implements OutputFiles.Content {
    private final Design design;
    private final List<Cube> vectors;
    private final @Nullable List<Cube> responses;

    private PatternOutput(Design design, List<Cube> vectors, @Nullable List<Cube> responses) {
        this.design = design;
        this.vectors = vectors;
        this.responses = responses;
    }

    public static OutputFiles.Content of(Design design, List<Cube> vectors, List<Cube> responses) {
        return new PatternOutput(design, vectors, responses);
    }

    public static OutputFiles.Content vectorsOnly(Design design, List<Cube> vectors) {
        return new PatternOutput(design, vectors, null);
    }

    /** A test keeps the response that it came with, as the file may be a part's log. The others get the good circuit's. */
    public static List<Cube> responses(Design design, List<GivenTest> tests, Budget budget) {
        List<Cube> lacking = tests.stream()
                .filter(test -> test.response() == null)
                .map(GivenTest::vector)
                .toList();
        Iterator<Cube> simulated =
                Responses.visible(design.circuit(), lacking, Fault.NONE, budget).iterator();
        List<Cube> responses = new ArrayList<>();
        for (GivenTest test : tests) {
            responses.add(Objects.requireNonNullElseGet(test.response(), simulated::next));
        }
        return responses;
    }

    /** Fails now, and not after long work, if the file cannot be written or cannot hold patterns for this design. */
    public static void requireWritable(Design design, Run run, Path file, boolean withResponses) {
        run.outputs().requireWritable(file);
        PatternFormat format = PatternFormat.ofName(file.toString());
        if (format == PatternFormat.LINES && OutputFiles.extension(file).matches("bench|e?blif|isc|xml|svg")) {
            run.terminal()
                    .warn(file + " will not hold the ." + OutputFiles.extension(file)
                            + " format, but lines of patterns");
        }
        if (format.needsResponses() && !withResponses) {
            throw new InputException(file + ": this format compares responses, so it cannot go with --no-responses");
        }
        try {
            format.write(design.netlist(), List.of(), "", Writer.nullWriter());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The netlist's file name without its folder and extension. */
    public static String baseName(Design design) {
        return FileNames.stem(design.netlist().source().name());
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        write(PatternFormat.LINES, out);
    }

    @Override
    public OutputFiles.Content in(Path file) {
        return out -> write(PatternFormat.ofName(file.toString()), out);
    }

    private void write(PatternFormat format, Writer out) throws IOException {
        Span nowhere = design.netlist().source().span(0, 0);
        List<TestPattern> patterns = new LazyList<>(
                vectors.size(),
                i -> new TestPattern(
                        i + 1,
                        vectors.get(i).toString(),
                        responses == null ? null : responses.get(i).toString(),
                        nowhere));
        String title = Phrases.count(vectors.size(), "pattern") + " for " + baseName(design)
                + (responses == null ? "" : ", each a vector and its response");
        format.write(design.netlist(), patterns, title, out);
    }
}
