package faultline.server.cli;

import faultline.grammar.patterns.PatternFileWriter;
import faultline.grammar.text.Phrases;
import faultline.server.analysis.design.Design;
import faultline.solver.circuit.Cube;
import java.util.List;

/** Writes vectors and their responses in the format that a file's extension asks for. */
final class PatternOutput {
    private PatternOutput() {}

    static OutputFiles.Content of(Design design, List<Cube> vectors, List<Cube> responses) {
        return out -> {
            PatternFileWriter writer = new PatternFileWriter(out);
            writer.comment(Phrases.count(vectors.size(), "pattern") + " for " + baseName(design)
                    + ", each a vector and its response");
            for (int i = 0; i < vectors.size(); i++) {
                writer.pattern(vectors.get(i).toString(), responses.get(i).toString());
            }
        };
    }

    /** The netlist's file name without its folder and extension. */
    static String baseName(Design design) {
        String name = design.netlist()
                .source()
                .name()
                .replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)\\.gz$", "");
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
