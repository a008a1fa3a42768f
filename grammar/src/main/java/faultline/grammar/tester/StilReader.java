package faultline.grammar.tester;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.ScanPlan;
import faultline.grammar.patterns.TestPattern;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.tester.StilPlayer.Signal;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Limits;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs the statements of a STIL file as a tester would. What it cannot run is an {@link InputException}. */
final class StilReader {
    private static final Pattern OPENING = Pattern.compile("(?im)^\\s*+STIL\\s+[0-9]");
    private static final Pattern LAUNCH = Pattern.compile("(?i)launch(?!.*capture)");
    private static final int SNIFFED_CHARACTERS = 1 << 14;
    /** Loops and calls could make a short file run for years. */
    private static final int STEPS_FOR_EACH_CHARACTER = 1 << 8;
    /** A chain test may shift more bits than the chain holds. */
    private static final int LONGEST_FLUSH = 1 << 10;

    private final TesterPins pins;
    private final CycleInterpreter cycles;
    private final StilSignals signals = new StilSignals();
    private final StilTiming timing = new StilTiming(signals);
    private final Map<String, StilStatement> routines = new HashMap<>();
    private final IdentityHashMap<StilStatement, Runnable> compiled = new IdentityHashMap<>();
    private final long mostSteps;
    private final Supplier<StilPlayer> player;
    private Map<Signal, Argument> arguments = Map.of();
    private Span statement;
    private boolean isInScan;
    private boolean isInLaunch;
    private int depth;
    private long steps;

    /** The characters that a call passes for one signal. */
    private static final class Argument {
        final StringBuilder data = new StringBuilder();
        int used;
        /** How many shift cycles come before a short load. */
        int delay;
        /** How many characters the vectors after the shift take. */
        int reserved;
        /** Whether the next character has been applied through a {@code %}, which does not use it up. */
        boolean isRepeated;

        int left() {
            return data.length() - used;
        }
    }

    private StilReader(SourceText source, TesterPins pins, CycleInterpreter cycles) {
        this.pins = pins;
        this.cycles = cycles;
        mostSteps = (long) STEPS_FOR_EACH_CHARACTER
                * Math.max(SNIFFED_CHARACTERS, source.text().length());
        statement = source.span(0, 0);
        player = Suppliers.memoize(() -> new StilPlayer(signals, timing, pins, cycles));
    }

    static boolean recognises(SourceText source) {
        return FileNames.extension(source.name()).equals("stil")
                || OPENING.matcher(source.text())
                        .region(0, Math.min(source.text().length(), SNIFFED_CHARACTERS))
                        .find();
    }

    static Playback read(SourceText source, Netlist netlist, Supplier<ScanPlan> plan, Consumer<TestPattern> sink) {
        List<StilStatement> file = StilStatement.parse(source);
        if (file.isEmpty() || !file.get(0).is("STIL")) {
            throw SyntaxError.at(source.span(0, source.lineEnd(0)), "a STIL file begins with STIL 1.0;");
        }
        TesterPins pins = new TesterPins(netlist, plan.get());
        StilReader reader = new StilReader(source, pins, new CycleInterpreter(netlist, pins, sink));
        file.forEach(reader::declare);
        List<StilStatement> patterns =
                file.stream().filter(block -> block.is("Pattern")).toList();
        if (patterns.isEmpty()) {
            throw SyntaxError.at(file.get(0).span(), "the file has no Pattern block");
        }
        reader.cycles.requirePins(reader.signals::has, patterns.get(0).span());
        patterns.stream()
                .flatMap(block -> block.block().stream())
                .takeWhile(step -> !step.is("Stop"))
                .forEach(reader::run);
        return reader.cycles.finish();
    }

    private void declare(StilStatement block) {
        if (block.is("Signals")) {
            signals.declareSignals(block);
        } else if (block.is("SignalGroups")) {
            signals.declareGroups(block);
        } else if (block.is("Timing")) {
            timing.declare(block);
        } else if (block.is("Procedures", "MacroDefs")) {
            block.block().forEach(routine -> routines.put(routine.word(0), routine));
        } else if (block.is("ScanStructures")) {
            block.block()
                    .forEach(chain -> chain.block().stream()
                            .filter(line -> line.is("ScanOut"))
                            .forEach(line -> cycles.nameChain(chain.word(1), line.word(1))));
        } else if (block.is("Include")) {
            throw new InputException(block.span(), "unsupported", "Include is not read; join the files into one");
        }
    }

    private void run(StilStatement step) {
        statement = step.span();
        if (!step.label().isEmpty()) {
            cycles.label(step.label());
        }
        compile(step).run();
    }

    private Runnable compile(List<StilStatement> block) {
        List<Runnable> parts = block.stream().map(this::compile).toList();
        return () -> {
            steps += parts.size() + 1;
            if (steps > mostSteps) {
                throw Limits.exceeded(statement, "for its size, the file repeats more than", mostSteps, "statements");
            }
            parts.forEach(Runnable::run);
        };
    }

    private Runnable compile(StilStatement step) {
        if (step.is("V", "Vector", "C", "Condition", "F", "Fixed")) {
            List<Runnable> parts = new ArrayList<>(Lists.transform(step.block(), this::assignment));
            if (step.is("V", "Vector")) {
                parts.add(this::cycle);
            }
            return () -> parts.forEach(Runnable::run);
        } else if (step.is("W", "WaveformTable")) {
            return () -> player.get().useTable(step.word(1), statement);
        } else if (step.is("Call", "Macro")) {
            return () -> call(step);
        } else if (step.is("Shift")) {
            return shift(step);
        } else if (step.is("Loop") && step.word(1).matches("[0-9]{1,9}")) {
            Runnable body = compile(step.block());
            return () -> IntStream.range(0, Integer.parseInt(step.word(1))).forEach(round -> body.run());
        } else if (step.is("Ann", "IddqTestPoint", "ScanChain", "BreakPoint")
                && step.block().isEmpty()) {
            return () -> {};
        }
        throw new InputException(
                step.span(),
                "unsupported",
                Phrases.quote(step.word(0))
                        + " is not read here; only V, C, F, W, Call, Macro, Shift and Loop with a count are");
    }

    private void cycle() {
        if (isInScan) {
            cycles.scanCycle(statement);
        } else {
            cycles.testCycle(isInLaunch || isLaunch(player.get().table()), depth == 0, statement);
        }
    }

    /** Without a pulse, only its name tells a launch from a cycle in which the inputs settle. */
    private static boolean isLaunch(String name) {
        return LAUNCH.matcher(name).find();
    }

    private Runnable assignment(StilStatement assignment) {
        List<Signal> targets = targets(assignment);
        String given = StilSignals.characters(assignment, targets.size());
        String data = given.matches("[#%]") ? given.repeat(targets.size()) : given;
        if (data.length() != targets.size()) {
            throw wrongWidth(assignment, data, targets.size());
        }
        return () -> {
            for (int i = 0; i < data.length(); i++) {
                char character = data.charAt(i);
                if (character == '#' || character == '%') {
                    substitute(targets.get(i), character == '#');
                } else {
                    targets.get(i).assign(character, assignment.span());
                }
            }
        };
    }

    private void substitute(Signal signal, boolean advances) {
        Argument argument = arguments.get(signal);
        if (argument == null || argument.left() == 0 || argument.delay-- > 0) {
            signal.pad(statement);
        } else {
            signal.substitute(argument.data.charAt(advances ? argument.used++ : argument.used), statement);
            argument.isRepeated = !advances;
        }
    }

    /** As many cycles as the longest data needs. A shorter load is padded before its data, and an unload after it. */
    private Runnable shift(StilStatement shift) {
        Runnable body = compile(shift.block());
        List<Signal> shifted = substituted(shift.block());
        return () -> {
            List<Argument> passed = shifted.stream()
                    .map(arguments::get)
                    .filter(Objects::nonNull)
                    .toList();
            int length = passed.stream()
                    .mapToInt(argument -> argument.left() - argument.reserved)
                    .max()
                    .orElse(0);
            arguments.forEach((signal, argument) -> argument.delay =
                    signal.isScanIn() && shifted.contains(signal) ? length - argument.left() + argument.reserved : 0);
            IntStream.range(0, length).forEach(position -> body.run());
        };
    }

    /** The signals that take a character of their data in these statements, as often as they do. */
    private List<Signal> substituted(List<StilStatement> block) {
        List<Signal> found = new ArrayList<>();
        block.stream()
                .filter(step -> step.is("V", "Vector"))
                .flatMap(step -> step.block().stream())
                .forEach(assignment -> {
                    List<Signal> targets = targets(assignment);
                    String data = StilSignals.characters(assignment, targets.size());
                    IntStream.range(0, targets.size())
                            .filter(i -> data.charAt(i % data.length()) == '#')
                            .forEach(i -> found.add(targets.get(i)));
                });
        return found;
    }

    private void call(StilStatement call) {
        StilStatement routine = routines.get(call.word(1));
        if (routine == null) {
            throw SyntaxError.at(call.span(), "no procedure or macro is named " + Phrases.quote(call.word(1)));
        }
        if (++depth > Limits.NESTING) {
            throw Limits.exceeded(call.span(), "calls are nested deeper than", Limits.NESTING, "levels");
        }
        Map<Signal, Argument> outer = arguments;
        boolean wasInScan = isInScan;
        boolean wasInLaunch = isInLaunch;
        Runnable body = compiled.computeIfAbsent(routine, key -> compile(routine.block()));
        List<StilStatement> fromShift =
                routine.block().stream().dropWhile(step -> !step.is("Shift")).toList();
        arguments = arguments(call);
        substituted(fromShift).stream()
                .map(arguments::get)
                .filter(Objects::nonNull)
                .forEach(argument -> argument.reserved++);
        isInLaunch = isLaunch(routine.word(0));
        if (!fromShift.isEmpty()) {
            isInScan = true;
            cycles.beginLoad();
        }
        if (call.is("Call")) {
            player.get().preserving(body, statement);
        } else {
            body.run();
        }
        arguments.forEach((signal, argument) -> {
            if (argument.left() > (argument.isRepeated ? 1 : 0)) {
                throw new InputException(
                        call.span(),
                        "wrong-width",
                        Phrases.quote(call.word(1)) + " has no place for " + Phrases.count(argument.left(), "bit")
                                + " of the data for " + Phrases.quote(signal.name));
            }
        });
        arguments = outer;
        isInScan = wasInScan;
        isInLaunch = wasInLaunch;
        depth--;
    }

    /** The data of a group holds one character for each of its signals in turn. */
    private Map<Signal, Argument> arguments(StilStatement call) {
        Map<Signal, Argument> passed = new LinkedHashMap<>();
        for (StilStatement assignment : call.block()) {
            List<Signal> targets = targets(assignment);
            String data = StilSignals.characters(
                    assignment,
                    Ints.saturatedCast(targets.size() * (2L * pins.plan().longestChain() + LONGEST_FLUSH)));
            if (targets.isEmpty() || data.length() % targets.size() != 0) {
                throw wrongWidth(assignment, data, targets.size());
            }
            if (data.contains("#") || data.contains("%")) {
                throw new InputException(assignment.span(), "unsupported", "a call's data must be spelled out");
            }
            for (int i = 0; i < targets.size(); i++) {
                Argument argument = passed.computeIfAbsent(targets.get(i), key -> new Argument());
                for (int at = i; at < data.length(); at += targets.size()) {
                    argument.data.append(data.charAt(at));
                }
            }
        }
        return passed;
    }

    private List<Signal> targets(StilStatement assignment) {
        return signals.targets(assignment).stream().map(player.get()::signal).toList();
    }

    private static InputException wrongWidth(StilStatement assignment, String data, int width) {
        return new InputException(
                assignment.span(),
                "wrong-width",
                Phrases.quote(assignment.word(0)) + " gets " + Phrases.count(data.length(), "bit") + ", but needs "
                        + width);
    }
}
