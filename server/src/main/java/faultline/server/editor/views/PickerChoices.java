package faultline.server.editor.views;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.server.design.Design;
import faultline.server.editor.snapshot.Analysis;
import faultline.server.editor.snapshot.Snapshot;
import faultline.server.editor.symbols.DefinitionText;
import faultline.server.editor.symbols.Matches;
import faultline.server.editor.symbols.ModuleView;
import faultline.server.editor.symbols.Sites;
import faultline.server.editor.symbols.VerilogName;
import faultline.solver.fault.Fault;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a picker offers for the text that was typed so far. */
public final class PickerChoices {
    private static final int MOST = 200;
    private static final int WIDEST_DETAIL = 64;

    private PickerChoices() {}

    /** The range is that of a signal's definition. */
    public record Choice(
            String name, String detail, @Nullable Span range) {
        Choice(String name, String detail) {
            this(name, detail, null);
        }
    }

    /** The {@code test} lines, and then the patterns of the files. */
    public static List<Choice> testsAndPatterns(Snapshot snapshot, String typed) {
        Stream<Choice> patterns = snapshot.analysis().stream()
                .flatMap(analysis -> analysis.tests().stream()
                        .filter(test -> !analysis.isInline(test) && contains(analysis.idOf(test), typed))
                        .limit(MOST)
                        .map(test -> new Choice(
                                analysis.idOf(test),
                                Phrases.cut(analysis.design().vectors().text(test.vector()), WIDEST_DETAIL))));
        return Stream.concat(tests(snapshot.netlist(), typed).stream(), patterns)
                .limit(MOST)
                .toList();
    }

    public static List<Choice> signals(Netlist netlist, String typed) {
        Matches<Choice> matches = new Matches<>(typed.strip(), MOST);
        IntStream.range(0, netlist.signalCount())
                .filter(signal -> !netlist.isImplicit(signal))
                .forEach(signal -> matches.offer(
                        netlist.name(signal),
                        () -> new Choice(
                                netlist.name(signal),
                                DefinitionText.driver(netlist.definition(signal)),
                                Sites.word(netlist, Site.stem(signal)).span())));
        return matches.best();
    }

    public static List<Choice> instances(Netlist netlist, String typed) {
        return matching(
                ModuleView.copies(netlist)
                        .map(copy ->
                                new Choice(copy.fullName(), copy.text().type().text())),
                typed);
    }

    public static List<Choice> patternFiles(Netlist netlist) {
        return netlist.soundAnnotations(Annotation.Patterns.class).stream()
                .map(line -> new Choice(line.file().text(), ""))
                .distinct()
                .toList();
    }

    public static List<Choice> tests(Netlist netlist, String typed) {
        return matching(
                netlist.soundAnnotations(Annotation.Test.class).stream()
                        .map(test -> new Choice(test.name().text(), ClaimList.after(test, test.name()))),
                typed);
    }

    public static List<Choice> parts(Netlist netlist, String typed) {
        Map<String, Long> lines = netlist.soundAnnotations(Annotation.Observation.class).stream()
                .collect(Collectors.groupingBy(line -> line.part().text(), LinkedHashMap::new, Collectors.counting()));
        return matching(
                lines.entrySet().stream()
                        .map(part -> new Choice(part.getKey(), Phrases.count(part.getValue(), "observe line"))),
                typed);
    }

    /** The typed fault if it is one, which may be multiple; then those at the cursor, the named ones and the rest. */
    public static List<Choice> faults(Snapshot snapshot, String typed, int offset) {
        Analysis analysis = snapshot.requireAnalysis();
        boolean isVerilog = snapshot.kind().isVerilog();
        Design design = analysis.design();
        Netlist netlist = design.netlist();
        Stream<Fault> written = Sites.writtenFaults(
                        netlist, netlist.annotationText().span(offset, offset))
                .stream()
                .filter(fault -> !isVerilog)
                .map(design::fault);
        Stream<Fault> here = (isVerilog
                        ? VerilogName.at(snapshot, offset).flatMap(VerilogName::site)
                        : Sites.at(netlist, offset))
                .stream().flatMap(site -> design.faultsAt(site).stream());
        Stream<String> named = netlist.soundAnnotations(Annotation.FaultName.class).stream()
                .map(line -> line.name().text());
        Stream<String> all =
                design.allFaults().stream().filter(near(design, typed)).map(design::name);
        Stream<String> known =
                Stream.concat(Stream.concat(Stream.concat(written, here).map(design::name), named), all);
        return Stream.concat(spelled(design, typed).stream(), known.filter(name -> contains(name, typed)))
                .distinct()
                .limit(MOST)
                .map(name -> new Choice(name, status(analysis, design.fault(name))))
                .toList();
    }

    /** Spelling a million faults takes seconds. The longest typed word must be in the name at one end of the fault's line. */
    private static Predicate<Fault> near(Design design, String typed) {
        String word = Arrays.stream(typed.strip().split("[->/\"()]", -1))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        if (word.length() < 2 || contains("OUTPUT", word)) {
            return fault -> true;
        }
        Netlist netlist = design.netlist();
        BitSet named = new BitSet();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            named.set(signal, contains(netlist.originalName(signal), word));
        }
        return fault -> {
            Site site = design.site(fault).site();
            return named.get(site.signal())
                    || (!site.isStem()
                            && netlist.load(site.signal(), site.load()) instanceof Load.Pin pin
                            && named.get(pin.gate()));
        };
    }

    private static Optional<String> spelled(Design design, String typed) {
        try {
            Fault fault = design.fault(typed);
            return Optional.of(typed.contains("/") ? design.name(fault) : typed.strip());
        } catch (InputException notYetAFault) {
            return Optional.empty();
        }
    }

    private static String status(Analysis analysis, Fault fault) {
        return fault.isSingle()
                ? analysis.coverage()
                        .latest()
                        .map(coverage -> coverage.status(fault).word())
                        .orElse("")
                : Phrases.count(fault.size(), "fault") + " at once";
    }

    private static List<Choice> matching(Stream<Choice> choices, String typed) {
        return choices.filter(choice -> contains(choice.name(), typed))
                .limit(MOST)
                .toList();
    }

    private static boolean contains(String name, String typed) {
        return name.toLowerCase(Locale.ROOT).contains(typed.strip().toLowerCase(Locale.ROOT));
    }
}
