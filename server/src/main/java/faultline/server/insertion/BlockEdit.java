package faultline.server.insertion;

import com.google.common.collect.Lists;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import faultline.grammar.verilog.VerilogTokens;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The changes to one {@code always} block in one copy of a module. */
final class BlockEdit {
    private final ModuleCopy module;
    private final List<Span> tokens;
    private final List<List<Span>> edges = new ArrayList<>();
    private final Map<String, String> replaced = new LinkedHashMap<>();
    private final List<String> shifts = new ArrayList<>();
    private final int body;
    private String enable = "";

    BlockEdit(ModuleCopy module, Span block) {
        this.module = module;
        tokens = VerilogTokens.of(block);
        int close = closing(2);
        for (int at = 3; at < close; at++) {
            if (is(at, "posedge") || is(at, "negedge")) {
                edges.add(tokens.subList(at + 1, is(at + 2, "[") ? closing(at + 2) + 1 : at + 2));
            }
        }
        body = close + 1;
    }

    /** What the block has now for the signal of one of its edges. */
    String net(String signal) {
        return replaced.getOrDefault(signal, module.operand(span(edge(signal))));
    }

    void connect(String signal, String net) {
        replaced.put(signal, net);
    }

    void shift(String shifting, String target, String source) {
        enable = shifting;
        shifts.add(target + " <= " + source + ";");
    }

    List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        int clocked = clockedPart();
        replaced.forEach((signal, net) -> {
            List<String> words = Lists.transform(edge(signal), Span::text);
            for (int at = 0; at + words.size() <= clocked; at++) {
                List<Span> run = tokens.subList(at, at + words.size());
                if (Lists.transform(run, Span::text).equals(words)) {
                    edits.add(new Edit(span(run), net));
                }
            }
        });
        if (!shifts.isEmpty()) {
            String all = shifts.size() == 1 ? shifts.get(0) : "begin " + String.join(" ", shifts) + " end";
            Span first = tokens.get(clocked);
            edits.add(Edit.insert(first.source(), first.start(), "if (" + enable + ") " + all + " else "));
        }
        return edits;
    }

    /** The first token after the branches of the asynchronous resets, which synthesis requires to come first. */
    private int clockedPart() {
        int at = body;
        for (int reset = 1; reset < edges.size(); reset++) {
            while (is(at, "begin")) {
                at += is(at + 1, ":") ? 3 : 1;
            }
            at = is(at, "if") ? closing(at + 1) + 1 : tokens.size();
            while (at < tokens.size() && !is(at, "else")) {
                at = is(at, "begin") ? closing(at) + 1 : at + 1;
            }
            if (++at >= tokens.size()) {
                throw new InputException(
                        tokens.get(0),
                        "scan",
                        "write this block as 'if (reset) ... else ...', so that scan can be wired in");
            }
        }
        return at;
    }

    private List<Span> edge(String signal) {
        return edges.stream()
                .filter(edge -> module.means(span(edge), signal))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        tokens.get(0),
                        "scan",
                        "give each edge of this block a net of one bit, so that scan can be wired in"));
    }

    private int closing(int opening) {
        int at = opening;
        for (int depth = 0; at < tokens.size(); at++) {
            depth += is(at, "(") || is(at, "[") || is(at, "begin")
                    ? 1
                    : is(at, ")") || is(at, "]") || is(at, "end") ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return at;
    }

    private boolean is(int at, String word) {
        return at < tokens.size() && tokens.get(at).text().equals(word);
    }

    private static Span span(List<Span> run) {
        return run.get(0)
                .source()
                .span(run.get(0).start(), run.get(run.size() - 1).end());
    }
}
