package faultline.server.design;

import com.google.common.base.Suppliers;
import com.google.common.collect.Collections2;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.LoggedFailure;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.tester.Playback;
import faultline.grammar.tester.TesterLog;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.server.design.scan.ScanRules;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Observation;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.primitives.LazyList;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns the mismatches that a tester logged against some patterns into a part's observations. One serves many logs. */
public final class FailLog {
    private final Design design;
    private final List<GivenTest> patterns;
    private final PatternNumbers own;
    private final PatternNumbers logged;
    private final Supplier<List<Cube>> good = Suppliers.memoize(this::goodResponses);
    private final Supplier<Playback> playback = Suppliers.memoize(this::play);
    private final Supplier<Optional<ScanPlan>> plan = Suppliers.memoize(this::chains);

    /** A pattern goes by its label, or else by its position from 1. With {@code fromZero}, by its position from 0. */
    public FailLog(Design design, List<GivenTest> patterns, boolean fromZero) {
        this.design = design;
        this.patterns = patterns;
        own = new PatternNumbers(patterns, false);
        logged = fromZero ? new PatternNumbers(patterns, true) : own;
    }

    /** {@code through} is the pattern at which the tester stopped logging, if it did. */
    public Part read(SourceText text, OptionalInt through) {
        if (patterns.isEmpty()) {
            throw new InputException(text.name() + ": the patterns of this fail log hold no vector");
        }
        TesterLog log = TesterLog.read(
                text,
                design.netlist(),
                number -> !logged.has(number) && plan.get().isPresent(),
                playback);
        List<Problem> warnings = new ArrayList<>();
        PatternNumbers numbers = numbering(log.byPattern(), warnings);
        ListMultimap<Integer, LoggedFailure> failures =
                MultimapBuilder.treeKeys().arrayListValues().build();
        log.byPattern().forEach(line -> failures.put(position(line, numbers), line));
        log.byCycle().forEach(line -> failures.put(position(line, own), line));
        int last = through.isPresent() ? cutAt(through.getAsInt(), numbers) : patterns.size() - 1;
        List<Observation> observations = IntStream.rangeClosed(0, last)
                .mapToObj(i -> observation(i, failures.get(i), through.isPresent() && i == last))
                .toList();
        List<ChainFault> chainFaults = log.isEmpty() ? List.of() : chainFaults(log, observations);
        Set<SourceText> testerFiles = Strobes.testerFiles(patterns);
        Optional<GivenTest> open =
                patterns.subList(0, last + 1).stream().filter(GivenTest::hasX).findFirst();
        // A plain file can be given again with the bits that were applied. Until then only the chains are diagnosed.
        boolean isFilled =
                open.filter(test -> testerFiles.contains(test.span().source())).isPresent();
        boolean isBroken = !log.flushes().isEmpty() || (!chainFaults.isEmpty() && open.isPresent() && !isFilled);
        List<PartObservation> observed = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            GivenTest test = patterns.get(i);
            observed.add(
                    isBroken || isFilled
                            ? new PartObservation(observations.get(i), "pattern " + test.name())
                            : Part.observed(test, observations.get(i)));
        }
        boolean isGuessed = isFilled && !isBroken && !log.isEmpty();
        if (isGuessed) {
            warnings.add(
                    Problem.warning(
                            open.orElseThrow().span(),
                            "observed-x",
                            "the tester is taken to have driven each N as 0; if it did not, the true fault may be missing, or only among the nearest"));
        }
        // Each of these can make a failing part look good.
        if (log.isEmpty()) {
            warnings.add(Problem.warning(
                    text.span(0, 0), "empty-log", "this fail log lists no failure, so its patterns count as passed"));
        }
        ignored(Multimaps.filterKeys(failures, i -> i > last).values(), "after the pattern where the log is cut off")
                .ifPresent(warnings::add);
        ignored(
                        Collections2.filter(
                                Multimaps.filterKeys(failures, i -> i <= last).values(), this::isMasked),
                        "at a masked output")
                .ifPresent(warnings::add);
        return new Part(observed, warnings, chainFaults, isBroken, isGuessed);
    }

    private List<ChainFault> chainFaults(TesterLog log, List<Observation> observations) {
        if (plan.get().isEmpty()) {
            return List.of();
        }
        ChainDiagnosis diagnosis = new ChainDiagnosis(
                design,
                plan.get().get(),
                IntStream.range(0, observations.size())
                        .mapToObj(i -> new ChainDiagnosis.Answer(
                                design.vectors().text(patterns.get(i).vector()),
                                design.responses()
                                        .text(design.visible(design.answered(
                                                observations.get(i).response()))),
                                design.responses().text(good.get().get(i)),
                                observations.get(i).failed()))
                        .toList());
        if (!log.flushes().isEmpty()) {
            return diagnosis.located(playback.get().flushes(), log.flushes());
        }
        boolean fails = IntStream.range(0, observations.size())
                .anyMatch(i -> observations.get(i).failed()
                        || observations
                                .get(i)
                                .response()
                                .conflictsWith(good.get().get(i)));
        return fails ? diagnosis.possible() : List.of();
    }

    /** A log in TetraMAX's form counts from 0, which the values that it says were expected give away. */
    private PatternNumbers numbering(List<LoggedFailure> lines, List<Problem> warnings) {
        Optional<LoggedFailure> misfit =
                lines.stream().filter(line -> !expectsRightly(line, logged)).findFirst();
        if (misfit.isEmpty()) {
            return logged;
        }
        PatternNumbers fromZero = new PatternNumbers(patterns, true);
        LoggedFailure line = misfit.get();
        if (lines.stream().allMatch(each -> expectsRightly(each, fromZero))) {
            warnings.add(
                    Problem.warning(
                            line.span(),
                            "counted-from-zero",
                            "the expected values fit only if this log counts patterns from 0, so it is read as with --first-pattern 0"));
            return fromZero;
        }
        throw new InputException(
                line.span(),
                "wrong-response",
                "pattern " + patterns.get(position(line, logged)).name() + " does not expect " + line.expected()
                        + " here, so the log is not of these patterns");
    }

    private boolean expectsRightly(LoggedFailure line, PatternNumbers numbers) {
        List<Integer> positions = numbers.positions(line.pattern());
        if (line.expected() == 'X' || line.bits().isEmpty() || positions.isEmpty()) {
            return line.expected() == 'X' || !positions.isEmpty();
        }
        int bit = line.bits().get(0);
        char value =
                design.responses().text(good.get().get(position(line, numbers))).charAt(bit);
        for (ScanPlan.Chain chain : plan.get().map(ScanPlan::chains).orElse(List.of())) {
            for (ScanPlan.Stage cell : chain.cells()) {
                value = design.ports().outputCount() + cell.index() == bit ? chain.atPin(cell, value, false) : value;
            }
        }
        return value == 'X' || value == line.expected();
    }

    private List<Cube> goodResponses() {
        return Responses.of(
                        design.circuit(),
                        patterns.stream()
                                .map(test -> test.vector().filled(false))
                                .toList(),
                        Fault.NONE,
                        Budget.unlimited())
                .stream()
                .map(design::visible)
                .toList();
    }

    private Optional<ScanPlan> chains() {
        try {
            return ScanRules.hasChains(design.netlist()) ? Optional.of(design.scanPlan()) : Optional.empty();
        } catch (InputException breaksAScanRule) {
            return Optional.empty();
        }
    }

    /** The cycles of a plain pattern file are those of the STIL, the testbench or the table that it converts to. */
    private Playback play() {
        Netlist netlist = design.netlist();
        SourceText file = patterns.get(0).span().source();
        if (PatternFiles.isForTester(file)
                && patterns.stream().allMatch(test -> test.span().source().equals(file))) {
            return PatternFiles.playback(file, netlist, design::scanPlan);
        }
        return PatternFiles.playback(
                netlist,
                design.scanPlan(),
                new LazyList<>(
                        patterns.size(),
                        i -> new TestPattern(
                                own.number(i),
                                design.vectors().text(patterns.get(i).vector()),
                                design.responses().text(good.get().get(i)),
                                patterns.get(i).span())));
    }

    private boolean isMasked(LoggedFailure line) {
        return !line.bits().isEmpty() && line.bits().stream().allMatch(design.circuit()::isMasked);
    }

    private static Optional<Problem> ignored(Collection<LoggedFailure> lines, String where) {
        String others = lines.size() > 1 ? " (and " + (lines.size() - 1) + " more like it)" : "";
        return lines.stream()
                .min(Comparator.comparingInt(line -> line.span().start()))
                .map(line -> Problem.warning(
                        line.span(), "ignored-failure", "this failure is " + where + ", so it is ignored" + others));
    }

    private Observation observation(int position, List<LoggedFailure> lines, boolean cut) {
        GivenTest test = patterns.get(position);
        Cube right = good.get().get(position);
        Cube expected = test.response() == null ? right : test.response();
        if (test.vector().isFull() && expected.conflictsWith(right)) {
            throw new InputException(
                    test.span(),
                    "wrong-response",
                    "the good circuit does not give this response, so the patterns are not for this netlist");
        }
        boolean unlocated = lines.stream().anyMatch(line -> line.bits().isEmpty());
        String values = design.responses().text(right);
        char[] response = (cut || unlocated
                        ? "X".repeat(values.length())
                        : design.responses().text(expected))
                .toCharArray();
        lines.stream()
                .flatMap(line -> line.bits().stream())
                .filter(bit -> values.charAt(bit) != 'X')
                .forEach(bit -> response[bit] = values.charAt(bit) == '0' ? '1' : '0');
        return new Observation(
                test.vector().filled(false),
                design.observed(design.responses().parse(new String(response))),
                unlocated);
    }

    private int position(LoggedFailure line, PatternNumbers numbers) {
        List<Integer> positions = numbers.positions(line.pattern());
        if (positions.isEmpty()) {
            throw new InputException(line.span(), "undefined-pattern", numbers.whyUnknown(line.pattern()));
        }
        List<Integer> strobing = positions.size() == 1
                ? positions
                : positions.stream()
                        .filter(position -> strobes(patterns.get(position), line))
                        .toList();
        if (strobing.size() != 1) {
            throw new InputException(
                    line.span(),
                    "unsupported",
                    "pattern " + line.pattern() + " strobes in several cycles, and this line does not single one out");
        }
        return strobing.get(0);
    }

    private boolean strobes(GivenTest test, LoggedFailure line) {
        Cube response = test.response();
        return response != null
                && line.bits().stream()
                        .allMatch(bit -> design.responses().text(response).charAt(bit) != 'X');
    }

    private static int cutAt(int number, PatternNumbers numbers) {
        List<Integer> positions = numbers.positions(number);
        if (positions.isEmpty()) {
            throw new InputException("the log cannot be cut off at " + number + ": " + numbers.whyUnknown(number));
        }
        return positions.get(positions.size() - 1);
    }
}
