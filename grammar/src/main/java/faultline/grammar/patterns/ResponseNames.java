package faultline.grammar.patterns;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.PortSyntax;
import faultline.grammar.annotation.Quoting;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds bits of the response by what a tester calls them: an output, a flip-flop, or a position in a scan chain. */
final class ResponseNames {
    private static final Pattern CAPTURED = Pattern.compile("(?i)DFF\\((.+)\\)");

    private final Netlist netlist;
    private final Map<String, String> renamed = new HashMap<>();
    private final Map<String, Annotation.Chain> chains = new LinkedHashMap<>();

    ResponseNames(Netlist netlist) {
        this.netlist = netlist;
        for (Annotation.OriginalName name : netlist.soundAnnotations(Annotation.OriginalName.class)) {
            renamed.put(name.original().text(), name.signal().text());
        }
        List<Annotation.Chain> declared = netlist.soundAnnotations(Annotation.Chain.class);
        declared.forEach(chain -> chains.put(chain.name().text(), chain));
        declared.forEach(chain -> chains.putIfAbsent(chain.scanOut().text(), chain));
    }

    /** Whether the field names a chain, or a bit of the response. */
    boolean knows(Word field) {
        return isChain(field) || isOutput(field);
    }

    /** A chain also goes by its scan-out pin. */
    boolean isChain(Word field) {
        return chain(field) != null;
    }

    boolean isOutput(Word field) {
        try {
            return output(field).length > 0;
        } catch (InputException e) {
            return false;
        }
    }

    int[] output(Word field) {
        String text = Csv.plain(field.text());
        Matcher captured = CAPTURED.matcher(text);
        boolean isCaptured = captured.matches();
        String name = unquoted(isCaptured ? captured.group(1) : text);
        if (netlist.signal(name) == Netlist.NO_SIGNAL) {
            name = renamed.getOrDefault(name, name);
        }
        if (netlist.signal(name) == Netlist.NO_SIGNAL && chains.containsKey(name)) {
            throw new InputException(
                    field.span(), "not-a-port", Phrases.quote(name) + " is a scan chain, so a position must follow it");
        }
        return netlist.ports().responseBits(new PortSyntax(field.span(), Word.at(field.span(), name), isCaptured));
    }

    /** Position 0 is the flip-flop at the scan-out end. */
    int cell(Word chainName, int position, Span positionSpan) {
        String name = unquoted(Csv.plain(chainName.text()));
        Annotation.Chain chain = chain(chainName);
        if (chain == null) {
            String hint = chains.isEmpty()
                    ? "; the netlist has no scan cells and no '#@ chain' line"
                    : Spelling.hint(name, chains.keySet());
            throw new InputException(
                    chainName.span(), "undefined-chain", "no scan chain is named " + Phrases.quote(name) + hint);
        }
        int length = chain.cells().size();
        if (position >= length) {
            throw new InputException(
                    positionSpan,
                    "not-a-port",
                    "the chain " + Phrases.quote(name) + " has " + Phrases.count(length, "flip-flop")
                            + ", so its positions run from 0 to " + (length - 1));
        }
        return netlist.ports()
                .responseBits(new PortSyntax(positionSpan, chain.cells().get(length - 1 - position), true))[0];
    }

    private Annotation.@Nullable Chain chain(Word field) {
        String name = unquoted(Csv.plain(field.text()));
        return chains.getOrDefault(name, chains.get(renamed.getOrDefault(name, name)));
    }

    private static String unquoted(String name) {
        return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"") ? Quoting.unquote(name) : name;
    }
}
