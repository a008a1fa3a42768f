package faultline.grammar.netlist;

import com.google.common.collect.FluentIterable;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BrokenLine;
import faultline.grammar.logic.Proposition;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable netlist with its names resolved. It exists even for a text with errors, so that an editor can navigate
 * the rest.
 *
 * <p>A signal is an index. Defined signals come first, in file order, and then the {@linkplain #isImplicit implicit}
 * ones.
 */
public final class Netlist {
    /** What {@link #signal} returns for an unknown name. */
    public static final int NO_SIGNAL = -1;

    private final SourceText source;
    private final Statements statements;
    private final List<Problem> statementProblems;
    private final List<Annotation> annotations;
    private final AnnotationReader annotated;
    private final @Nullable Hardware hardware;
    private final SignalTable signals;
    private final BitSet clockOnly;
    private final Map<Integer, Boolean> supplies;
    private final Wiring wiring;
    private final Levels levels;
    private final Ports ports;
    private final FaultNames faultNames;
    private final List<Annotation> soundAnnotations;
    private final List<BrokenLine> brokenLines;
    private final List<Problem> problems;
    private final boolean hasCircuit;
    private final boolean isMuxLowFirst;

    /** Resolves the statements and annotations that a reader found, with the problems that it met in each. */
    public Netlist(
            SourceText source,
            List<Statement> statements,
            List<Problem> statementProblems,
            AnnotationReader annotated) {
        this(source, statements, statementProblems, annotated, null);
    }

    /** For a format that says more of the design than its gates. */
    public Netlist(
            SourceText source,
            List<Statement> statements,
            List<Problem> statementProblems,
            AnnotationReader annotated,
            @Nullable Hardware hardware) {
        this.source = source;
        this.hardware = hardware;
        this.statements = Statements.of(source, statements);
        this.statementProblems = List.copyOf(statementProblems);
        this.annotated = annotated;
        annotations = List.copyOf(annotated.annotations());
        isMuxLowFirst = annotations.stream().anyMatch(Annotation.MuxLowFirst.class::isInstance);
        List<Problem> found = new ArrayList<>(statementProblems);
        signals = new SignalTable(this.statements, found);
        signals.addOtherNames(annotations, hardware == null ? Map.of() : hardware.aliases());
        wiring = signals.wiring();
        levels = new Levels(signals);
        ports = new Ports(signals, !flipFlops().isEmpty());
        StructureCheck check = new StructureCheck(signals, found);
        supplies = check.supplies(hardware, annotations);
        clockOnly = check.clockOnlySignals(hardware, annotations, supplies.keySet());
        BitSet usedUnseen = check.usedUnseen(hardware, annotations);
        check.run(
                source,
                levels,
                signal -> hasNoFaults(signal) || usedUnseen.get(signal),
                hardware != null || isMuxLowFirst());
        hasCircuit = found.stream().noneMatch(Problem::isError);
        found.addAll(annotated.problems());
        if (hardware != null) {
            AnnotationCheck.warnOfSetupIn(source, annotations, found);
        }
        faultNames = new FaultNames(signals, levels, annotations);
        List<BrokenLine> broken = new ArrayList<>(annotated.unreadable());
        soundAnnotations = new AnnotationCheck(signals, ports, faultNames, annotations).run(found, broken);
        brokenLines = List.copyOf(broken);
        found.sort(Problem.IN_TEXT_ORDER);
        problems = List.copyOf(found);
    }

    /** Shares the circuit of {@code base}. */
    private Netlist(
            Netlist base, List<Annotation> implied, List<Problem> problems, BitSet clockOnly, Set<Annotation> refused) {
        source = base.source;
        hardware = base.hardware;
        statements = base.statements;
        statementProblems = base.statementProblems;
        annotations = joined(base.annotations, implied);
        annotated = base.annotated;
        signals = base.signals;
        this.clockOnly = clockOnly;
        supplies = base.supplies;
        wiring = base.wiring;
        levels = base.levels;
        ports = base.ports;
        faultNames = base.faultNames;
        brokenLines = joined(
                base.brokenLines,
                refused.stream()
                        .map(line -> BrokenLine.of(line.span(), Optional.of(line)))
                        .toList());
        soundAnnotations = joined(base.soundAnnotations, implied).stream()
                .filter(line -> refused.isEmpty() || !refused.contains(line))
                .toList();
        this.problems = problems.stream().sorted(Problem.IN_TEXT_ORDER).toList();
        hasCircuit = base.hasCircuit;
        isMuxLowFirst = base.isMuxLowFirst;
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** This netlist with sound {@code constrain}, {@code mask} and {@code chain} lines that no file holds. */
    public Netlist withImplied(List<Annotation> implied, List<Problem> warnings) {
        return new Netlist(this, implied, joined(problems, warnings), clockOnly, Set.of());
    }

    /** This netlist with some of its warnings in other words. */
    public Netlist rewording(Map<Problem, Problem> warnings) {
        return new Netlist(
                this,
                List.of(),
                problems.stream().map(old -> warnings.getOrDefault(old, old)).toList(),
                clockOnly,
                Set.of());
    }

    /** This netlist with other signals as those that {@linkplain #isClockOnly only clock}. */
    public Netlist withClockLines(BitSet lines) {
        return new Netlist(this, List.of(), problems, lines, Set.of());
    }

    /** This netlist with an error on each of some annotations, which are then no longer sound. */
    public Netlist refusing(Map<Annotation, Problem> errors) {
        return new Netlist(this, List.of(), joined(problems, List.copyOf(errors.values())), clockOnly, errors.keySet());
    }

    /** This netlist with the annotations of one more file, and without implied ones. */
    public Netlist withAnnotations(SourceText file) {
        return withAnnotations(new AnnotationReader().with(file));
    }

    public Netlist withAnnotations(AnnotationReader more) {
        return new Netlist(source, statements, statementProblems, annotated.followedBy(more), hardware);
    }

    /** The text that new annotations go to: the last file of them, or else the netlist's own. */
    public SourceText annotationText() {
        return annotated.lastFile().orElse(source);
    }

    /** The name of the design's module, if the text or a {@code top} line has one. */
    public Optional<String> moduleName() {
        return hardware()
                .map(Hardware::top)
                .or(() -> annotations(Annotation.Top.class).stream()
                        .map(line -> line.module().text())
                        .findFirst());
    }

    /** Present for Verilog and BLIF. */
    public Optional<Hardware> hardware() {
        return Optional.ofNullable(hardware);
    }

    /** Their control pins, as far as the format says. */
    public List<Hardware.FlipFlop> flipFlops() {
        return hardware == null ? List.of() : hardware.flipFlops();
    }

    public SpecialLogic special() {
        return hardware == null ? SpecialLogic.NONE : hardware.special();
    }

    public SourceText source() {
        return source;
    }

    /** Every statement in file order, those that define a signal twice included. */
    public List<Statement> statements() {
        return Collections.unmodifiableList(statements);
    }

    Statements packedStatements() {
        return statements;
    }

    /** Every annotation that parses, in file order. */
    public List<Annotation> annotations() {
        return annotations;
    }

    /** The annotations whose names and widths are all right. Resolving anything in one of these never throws. */
    public List<Annotation> soundAnnotations() {
        return soundAnnotations;
    }

    public <A extends Annotation> List<A> soundAnnotations(Class<A> kind) {
        return FluentIterable.from(soundAnnotations).filter(kind).toList();
    }

    public <A extends Annotation> List<A> annotations(Class<A> kind) {
        return FluentIterable.from(annotations).filter(kind).toList();
    }

    /** The annotations with errors that begin with any of these words. */
    public List<BrokenLine> brokenLines(String... words) {
        return brokenLines.stream()
                .filter(line -> List.of(words).contains(line.word()))
                .toList();
    }

    /** Whether there is a circuit, and no error in the lines that say what it computes and what a tester can do with it. */
    public boolean isSolvable() {
        return hasCircuit && brokenLines("constrain", "mask", "dialect").isEmpty();
    }

    /** Errors and warnings, in text order. Claims are not checked here. */
    public List<Problem> problems() {
        return problems;
    }

    /** Whether the statements are free of errors, so that they describe a circuit. Annotations may still have some. */
    public boolean hasCircuit() {
        return hasCircuit;
    }

    /** Whether {@code MUX(s, a, b)} is {@code a} when {@code s} is 0, instead of when it is 1. */
    public boolean isMuxLowFirst() {
        return isMuxLowFirst;
    }

    public int signalCount() {
        return signals.count();
    }

    public int signal(String name) {
        return signals.find(name);
    }

    public String name(int signal) {
        return signals.name(signal);
    }

    /** The statements that define or use a name, in file order. */
    public List<Statement> statementsWith(String name) {
        return statements.holding(name);
    }

    /** The name that reports and exports use: the one that a {@code name} line gives, else the signal's own. */
    public String originalName(int signal) {
        return signals.originalName(signal);
    }

    /** Whether the signal only clocks flip-flops. In a {@code .bench} file that is a held input that feeds nothing. */
    public boolean isClockOnly(int signal) {
        return clockOnly.get(signal);
    }

    /** The inputs that power the design, each with its level. */
    public Map<Integer, Boolean> supplies() {
        return supplies;
    }

    /** Whether no vector could show a fault of the signal: it lies inside a cell, or only clocks or powers cells. */
    public boolean hasNoFaults(int signal) {
        return isInternal(signal) || isClockOnly(signal) || (loadCount(signal) == 0 && supplies.containsKey(signal));
    }

    /** The names of the signals that the netlist defines. */
    public List<String> definedNames() {
        return signals.definedNames();
    }

    public Definition definition(int signal) {
        return signals.definition(signal);
    }

    /**
     * A gate's function as its library or its text wrote it, where variable i is pin i. It is present only where that may be
     * unknown more often than the gate's truth table, as a multiplexer written as a sum of products is.
     */
    public Optional<Proposition> written(int gate) {
        return hardware == null
                ? Optional.empty()
                : Optional.ofNullable(definition(gate).written());
    }

    public GateType type(int signal) {
        return signals.type(signal);
    }

    /** Whether the signal lies inside a library cell, where there are no faults. */
    public boolean isInternal(int signal) {
        return signals.isInternal(signal);
    }

    /** Whether the signal is used but never defined. It is then a constant, placed at its first use. */
    public boolean isImplicit(int signal) {
        return signals.isImplicit(signal);
    }

    /** The pins of the signal's gate that are part of the circuit. */
    public int pinCount(int gate) {
        return wiring.pinCount(gate);
    }

    /** The signal on a gate's pin. */
    public int pinSource(int gate, int pin) {
        return wiring.source(gate, pin);
    }

    public int loadCount(int signal) {
        return wiring.loadCount(signal);
    }

    /** A signal's loads are its pins in file order, and then its outputs. */
    public Load load(int signal, int load) {
        return wiring.load(signal, load);
    }

    /** The site on the way to a load: its branch, or the stem if the signal has no other load. */
    public Site siteFeeding(Load load) {
        return wiring.siteFeeding(load);
    }

    /** The {@code OUTPUT} statements, in file order. */
    public List<Output> outputs() {
        return signals.outputs();
    }

    /** The signal of each output. */
    public List<Integer> outputSignals() {
        return IntStream.range(0, outputs().size())
                .mapToObj(wiring::outputSource)
                .toList();
    }

    /** The word that names the signal at a pin or an output. */
    public Word wordAt(Load load) {
        return signals.wordAt(load);
    }

    /** The most gates on a path from an input or a flip-flop to the signal. */
    public int level(int signal) {
        return levels.level(signal);
    }

    /** The signal at a position of an order in which each gate follows its sources. */
    public int inOrder(int position) {
        return levels.signalAt(position);
    }

    /** The bits of a response that {@code mask} lines hide. */
    public BitSet maskedBits() {
        BitSet masked = new BitSet();
        for (Annotation.Mask mask : soundAnnotations(Annotation.Mask.class)) {
            mask.outputs()
                    .forEach(port -> IntStream.of(ports.responseBits(port)).forEach(masked::set));
        }
        return masked;
    }

    /** The bits of a vector and of a response. */
    public Ports ports() {
        return ports;
    }

    /** Reads and spells faults. */
    public FaultNames faultNames() {
        return faultNames;
    }
}
