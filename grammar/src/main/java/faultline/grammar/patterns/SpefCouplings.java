package faultline.grammar.patterns;

import com.google.common.primitives.Doubles;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Rows;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads from a SPEF file (IEEE 1481) how much capacitance there is between each two nets. */
final class SpefCouplings {
    private static final Pattern OPENING = Pattern.compile("(?m)^\\s*\\*SPEF\\b");
    private static final int SNIFFED_CHARACTERS = 1 << 14;

    private final Map<String, String> mapped = new HashMap<>();
    private final Map<String, String> netOfNode = new HashMap<>();
    private final List<Coupling> couplings = new ArrayList<>();
    private String delimiter = ":";
    private String divider = "/";
    private String section = "";
    private @Nullable Word net;

    private record Coupling(String net, String first, String second, double capacitance, Span span) {}

    static boolean recognises(SourceText source) {
        return OPENING.matcher(source.text())
                .region(0, Math.min(source.text().length(), SNIFFED_CHARACTERS))
                .find();
    }

    /** Each pair whose coupling is above 0. */
    static List<BridgeListReader.Pair> strongestFirst(SourceText source) {
        SpefCouplings file = new SpefCouplings();
        for (int number = 0; number < source.lineCount(); number++) {
            List<Word> words = Rows.words(source.lineSpan(number)).stream()
                    .takeWhile(word -> !word.text().startsWith("//"))
                    .toList();
            if (!words.isEmpty()) {
                file.read(words, source.lineSpan(number));
            }
        }
        if (file.net != null) {
            throw SyntaxError.at(file.net.span(), "the file ends inside this net, so it has been cut off");
        }
        // A capacitor may be listed under both of its nets, so each net's own sum is kept apart.
        Map<List<String>, Double> sums = new LinkedHashMap<>();
        Map<List<String>, Span> places = new HashMap<>();
        for (Coupling coupling : file.couplings) {
            String first = file.netOf(coupling.first);
            List<String> pair = List.of(coupling.net, first.equals(coupling.net) ? file.netOf(coupling.second) : first);
            sums.merge(pair, coupling.capacitance, Double::sum);
            places.putIfAbsent(pair, coupling.span);
        }
        Set<Set<String>> seen = new HashSet<>();
        return sums.entrySet().stream()
                .filter(pair -> pair.getValue() > 0)
                .sorted(Map.Entry.<List<String>, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(pair -> seen.add(new HashSet<>(pair)))
                .map(pair -> file.named(pair, Objects.requireNonNull(places.get(pair))))
                .toList();
    }

    private void read(List<Word> words, Span line) {
        String first = words.get(0).text();
        String second = words.size() > 1 ? words.get(1).text() : "";
        switch (first) {
            case "*DELIMITER" -> delimiter = second;
            case "*DIVIDER" -> divider = second;
            case "*D_NET" -> net = words.get(words.size() > 1 ? 1 : 0);
            case "*P", "*I", "*N" -> netOfNode.put(second, net == null ? second : net.text());
            case "*END" -> net = null;
            default -> {
                if (first.matches("\\*[A-Z_]+")) {
                    section = first;
                } else if (section.equals("*NAME_MAP")) {
                    mapped.put(first, second);
                } else if (section.equals("*CAP") && net != null && words.size() == 4) {
                    couplings.add(
                            new Coupling(net.text(), second, words.get(2).text(), capacitance(words.get(3)), line));
                }
            }
        }
    }

    /** Of the three values for the corners, the typical one. */
    private static double capacitance(Word word) {
        List<String> corners = List.of(word.text().split(":", -1));
        Double value = Doubles.tryParse(corners.get(corners.size() / 2));
        if (value == null) {
            throw SyntaxError.expected("a capacitance", word);
        }
        return value;
    }

    /** A node is a pin, or a net's name and a number. */
    private String netOf(String node) {
        return netOfNode.getOrDefault(
                node, node.contains(delimiter) ? node.substring(0, node.lastIndexOf(delimiter)) : node);
    }

    private BridgeListReader.Pair named(List<String> nets, Span span) {
        List<Word> names = nets.stream()
                .map(each -> Word.at(
                        span,
                        mapped.getOrDefault(each, each)
                                .replaceAll("(?<!\\\\)" + Pattern.quote(divider), "/")
                                .replaceAll("\\\\(.)", "$1")))
                .toList();
        return new BridgeListReader.Pair(names.get(0), names.get(1), span);
    }
}
