package faultline.grammar.tester;

import com.google.common.base.Suppliers;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.FailLogReader;
import faultline.grammar.patterns.LoggedFailure;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.Csv;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A fail log against the file that a tester played. Beside lines by pattern it may have lines {@code C PIN CYCLE}, and lines of
 * the chain test.
 *
 * @param byPattern the failures that the log gives by pattern, in its own numbering
 * @param byCycle those that it gives by cycle, with the numbers that the patterns have in their file
 * @param flushes the strobes of chain tests that failed
 */
public record TesterLog(List<LoggedFailure> byPattern, List<LoggedFailure> byCycle, Set<Playback.Flush> flushes) {
    /**
     * The playback is asked for only by a line that needs it.
     *
     * @param mayBeChainTest whether a number is no pattern's, in a design that has chains
     */
    public static TesterLog read(
            SourceText log, Netlist netlist, IntPredicate mayBeChainTest, Supplier<Playback> playback) {
        Lines lines = new Lines(netlist, mayBeChainTest, playback);
        return new TesterLog(FailLogReader.read(log, netlist, lines), lines.byCycle, lines.flushes);
    }

    public boolean isEmpty() {
        return byPattern.isEmpty() && byCycle.isEmpty() && flushes.isEmpty();
    }

    private static final class Lines implements FailLogReader.Context {
        private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");
        private static final Pattern CHAIN_TEST = Pattern.compile("(?i)chain.*");

        final List<LoggedFailure> byCycle = new ArrayList<>();
        final Set<Playback.Flush> flushes = new LinkedHashSet<>();
        private final Netlist netlist;
        private final IntPredicate mayBeChainTest;
        private final Supplier<Playback> playback;
        private final Supplier<Map<List<Object>, Playback.Flush>> flushAt;

        Lines(Netlist netlist, IntPredicate mayBeChainTest, Supplier<Playback> playback) {
            this.netlist = netlist;
            this.mayBeChainTest = mayBeChainTest;
            this.playback = playback;
            flushAt = Suppliers.memoize(() -> playback.get().flushes().stream()
                    .collect(Collectors.toMap(
                            flush -> List.of(flush.test(), flush.chain(), flush.position()),
                            flush -> flush,
                            (first, again) -> first)));
        }

        @Override
        public boolean takes(List<Word> fields) {
            String first = fields.get(0).text();
            if (first.equalsIgnoreCase("C")) {
                byCycle(fields);
                return true;
            }
            boolean isLabel = CHAIN_TEST.matcher(first).matches();
            if (fields.size() < 3
                    || !NUMBER.matcher(fields.get(2).text()).matches()
                    || !(isLabel
                            || (NUMBER.matcher(first).matches() && mayBeChainTest.test(Integer.parseInt(first))))) {
                return false;
            }
            Playback.Flush flush = flushAt.get()
                    .get(List.of(
                            first,
                            playback.get().chain(name(fields.get(1))).orElse(-1),
                            Integer.parseInt(fields.get(2).text())));
            if (flush != null) {
                flushes.add(flush);
            } else if (isLabel) {
                throw new InputException(
                        fields.get(0).span(),
                        "undefined-pattern",
                        "the patterns have no chain test " + Phrases.quote(first) + " that strobes "
                                + Phrases.quote(fields.get(1).text()) + " at this position");
            }
            return flush != null;
        }

        @Override
        public String chainName(String name) {
            OptionalInt chain = netlist.soundAnnotations(Annotation.Chain.class).isEmpty()
                    ? OptionalInt.empty()
                    : playback.get().chain(name);
            return chain.isEmpty()
                    ? name
                    : playback.get().plan().chains().get(chain.getAsInt()).name();
        }

        private void byCycle(List<Word> fields) {
            if (fields.size() < 3 || !fields.get(2).text().matches("[0-9]{1,18}")) {
                throw SyntaxError.at(fields.get(0).span(), "expected C PIN CYCLE, with cycles counted from 0");
            }
            Word pin = fields.get(1);
            Playback.Strobe strobe = playback.get()
                    .strobe(name(pin), Long.parseLong(fields.get(2).text()))
                    .orElseThrow(() -> new InputException(
                            pin.span(),
                            "undefined-pattern",
                            "the patterns do not strobe " + Phrases.quote(pin.text()) + " in cycle "
                                    + fields.get(2).text() + "; cycles are counted from 0"));
            if (strobe instanceof Playback.Strobe.OfPattern bit) {
                byCycle.add(new LoggedFailure(
                        bit.number(), List.of(bit.bit()), 'X', fields.get(0).span()));
            } else if (strobe instanceof Playback.Strobe.OfFlush through) {
                flushes.add(through.flush());
            }
        }

        private static String name(Word field) {
            return Csv.plain(field.text());
        }
    }
}
