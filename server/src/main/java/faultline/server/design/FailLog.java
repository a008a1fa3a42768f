package faultline.server.design;

import com.google.common.collect.Lists;
import faultline.grammar.patterns.FailLogReader;
import faultline.grammar.patterns.LoggedFailure;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Observation;
import faultline.solver.fault.Fault;
import faultline.solver.grading.Responses;
import faultline.solver.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the mismatches that a tester logged against some patterns into a part's observations. */
public final class FailLog {
    private static final int REPEATED = -1;

    private final Design design;
    private final List<GivenTest> patterns;
    private final Map<Integer, Integer> positionOfNumber = new HashMap<>();
    private final String numbers;

    /** A pattern goes by its label, or else by its position from 1. With {@code fromZero}, by its position from 0. */
    public FailLog(Design design, List<GivenTest> patterns, boolean fromZero) {
        this.design = design;
        this.patterns = patterns;
        boolean labelled =
                !fromZero && patterns.stream().allMatch(test -> test.name().matches("[0-9]{1,9}"));
        for (int i = 0; i < patterns.size(); i++) {
            int number = labelled ? Integer.parseInt(patterns.get(i).name()) : fromZero ? i : i + 1;
            positionOfNumber.merge(number, i, (earlier, later) -> REPEATED);
        }
        numbers = patterns.isEmpty()
                ? "there are no patterns"
                : "the patterns are numbered from " + Collections.min(positionOfNumber.keySet()) + " to "
                        + Collections.max(positionOfNumber.keySet());
    }

    /** {@code through} is the pattern at which the tester stopped logging, if it did. */
    public Part read(SourceText log, OptionalInt through) {
        if (patterns.isEmpty()) {
            throw new InputException(log.name() + ": the patterns of this fail log hold no vector");
        }
        List<LoggedFailure> logged = FailLogReader.read(log, design.netlist());
        Map<Integer, List<LoggedFailure>> failures = logged.stream().collect(Collectors.groupingBy(this::position));
        int last = through.isPresent() ? cutAt(through.getAsInt()) : patterns.size() - 1;
        List<Cube> vectors = patterns.subList(0, last + 1).stream()
                .map(test -> test.vector().filled(false))
                .toList();
        List<Cube> good = Lists.transform(
                Responses.of(design.circuit(), vectors, Fault.NONE, Budget.unlimited()), design::visible);
        List<PartObservation> observed = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            List<LoggedFailure> lines = failures.getOrDefault(i, List.of());
            boolean cut = through.isPresent() && i == last;
            observed.add(Part.observed(patterns.get(i), observation(patterns.get(i), good.get(i), lines, cut)));
        }
        return new Part(observed, warnings(log, logged, last));
    }

    /** Each of these can make a failing part look good. */
    private List<Problem> warnings(SourceText log, List<LoggedFailure> logged, int last) {
        if (logged.isEmpty()) {
            return List.of(Problem.warning(
                    log.span(0, 0), "empty-log", "this fail log lists no failure, so its patterns count as passed"));
        }
        return Stream.concat(
                        ignored(logged, line -> position(line) > last, "after the pattern where the log is cut off"),
                        ignored(logged, line -> position(line) <= last && isMasked(line), "at a masked output"))
                .toList();
    }

    private boolean isMasked(LoggedFailure line) {
        return !line.bits().isEmpty() && line.bits().stream().allMatch(design.circuit()::isMasked);
    }

    private static Stream<Problem> ignored(List<LoggedFailure> logged, Predicate<LoggedFailure> which, String where) {
        List<LoggedFailure> lines = logged.stream().filter(which).toList();
        String others = lines.size() > 1 ? " (and " + (lines.size() - 1) + " more like it)" : "";
        return lines.stream()
                .limit(1)
                .map(line -> Problem.warning(
                        line.span(), "ignored-failure", "this failure is " + where + ", so it is ignored" + others));
    }

    private Observation observation(GivenTest test, Cube good, List<LoggedFailure> lines, boolean cut) {
        Cube expected = test.response() == null ? good : test.response();
        if (test.vector().isFull() && expected.conflictsWith(good)) {
            throw new InputException(
                    test.span(),
                    "wrong-response",
                    "the good circuit does not give this response, so the patterns are not for this netlist");
        }
        boolean unlocated = lines.stream().anyMatch(line -> line.bits().isEmpty());
        String values = design.responses().text(good);
        char[] response = (cut || unlocated
                        ? "X".repeat(values.length())
                        : design.responses().text(expected))
                .toCharArray();
        lines.stream()
                .flatMap(line -> line.bits().stream())
                .filter(bit -> values.charAt(bit) != 'X')
                .forEach(bit -> response[bit] = values.charAt(bit) == '0' ? '1' : '0');
        return new Observation(
                test.vector(), design.observed(design.responses().parse(new String(response))), unlocated);
    }

    private int position(LoggedFailure line) {
        int position = positionOfNumber.getOrDefault(line.pattern(), REPEATED);
        if (position == REPEATED) {
            throw new InputException(line.span(), "undefined-pattern", whyUnknown(line.pattern()));
        }
        return position;
    }

    private int cutAt(int number) {
        int position = positionOfNumber.getOrDefault(number, REPEATED);
        if (position == REPEATED) {
            throw new InputException("the log cannot be cut off at " + number + ": " + whyUnknown(number));
        }
        return position;
    }

    private String whyUnknown(int number) {
        if (positionOfNumber.containsKey(number)) {
            return "more than one pattern has the number " + number;
        }
        return "there is no pattern " + number + ": " + numbers
                + (number == 0 ? " (for a log that counts from 0, give diagnose --first-pattern 0)" : "");
    }
}
