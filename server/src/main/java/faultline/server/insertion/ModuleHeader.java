package faultline.server.insertion;

import com.google.common.collect.Lists;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.verilog.VerilogTokens;
import faultline.server.edits.Edit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The statement that opens a module, which new ports join in its own style. */
final class ModuleHeader {
    private final Span header;
    private final List<Span> tokens;

    ModuleHeader(Span header) {
        this.header = header;
        tokens = VerilogTokens.of(header);
    }

    int portCount() {
        return (int) lastList().stream()
                        .filter(token -> token.text().equals(","))
                        .count()
                + 1;
    }

    /** {@code ports} has the direction of each. */
    List<Edit> declare(Map<String, String> ports, List<String> wires, String indent) {
        List<Edit> edits = new ArrayList<>();
        List<String> declarations = new ArrayList<>();
        SourceText source = header.source();
        if (!ports.isEmpty()) {
            List<Span> list = lastList();
            boolean hasDirections = list.stream().anyMatch(token -> token.text().matches("input|output|inout"));
            List<String> entries = new ArrayList<>();
            ports.forEach((port, direction) -> {
                entries.add(hasDirections ? direction + " wire " + port : port);
                declarations.addAll(hasDirections ? List.of() : List.of(direction + " " + port + ";"));
            });
            int comma = Lists.transform(list, Span::text).lastIndexOf(",");
            edits.add(ListLayout.appended(
                    source.span(
                            list.get(Math.min(comma + 1, list.size() - 1)).start(),
                            tokens.get(tokens.size() - 3).end()),
                    entries));
        }
        wires.forEach(wire -> declarations.add("wire " + wire + ";"));
        if (!declarations.isEmpty()) {
            // A comment after the header stays on its line.
            int lineEnd = source.lineEnd(source.lineOf(header.end()));
            boolean endsLine = source.text().substring(header.end(), lineEnd).matches("\\s*(//.*)?");
            String start = source.lineSeparator() + indent;
            edits.add(Edit.insert(source, endsLine ? lineEnd : header.end(), start + String.join(start, declarations)));
        }
        return edits;
    }

    /** The tokens in the brackets before the semicolon, without those in further brackets. */
    private List<Span> lastList() {
        Deque<Span> list = new ArrayDeque<>();
        int depth = 1;
        for (int at = tokens.size() - 3; at >= 0 && depth > 0; at--) {
            String token = tokens.get(at).text();
            depth += token.matches("[)}]") ? 1 : token.matches("[({]") ? -1 : 0;
            if (depth == 1) {
                list.push(tokens.get(at));
            }
        }
        return List.copyOf(list);
    }
}
