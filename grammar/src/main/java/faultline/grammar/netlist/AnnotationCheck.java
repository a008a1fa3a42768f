package faultline.grammar.netlist;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.annotation.BitsSyntax;
import faultline.grammar.annotation.BrokenLine;
import faultline.grammar.annotation.VectorSyntax;
import faultline.grammar.text.FileNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Spelling;
import faultline.grammar.text.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks that everything an annotation names exists and fits. Whether its claims hold is the solver's to say. */
final class AnnotationCheck {
    private final SignalTable signals;
    private final Ports ports;
    private final FaultNames faults;
    private final List<Annotation> annotations;
    private final RecordedPorts recorded;
    private final Map<String, Annotation.Test> tests = new LinkedHashMap<>();
    private final Set<String> parts = new LinkedHashSet<>();
    private final Map<String, Word> declared = new HashMap<>();

    AnnotationCheck(SignalTable signals, Ports ports, FaultNames faults, List<Annotation> annotations) {
        this.signals = signals;
        this.ports = ports;
        this.faults = faults;
        this.annotations = annotations;
        recorded = new RecordedPorts(ports, annotations);
        for (Annotation annotation : annotations) {
            if (annotation instanceof Annotation.Test test) {
                tests.putIfAbsent(test.name().text(), test);
            } else if (annotation instanceof Annotation.Observation observation) {
                parts.add(observation.part().text());
            }
        }
    }

    /** Adds the problems and their lines, and returns the annotations that have none. */
    List<Annotation> run(List<Problem> problems, List<BrokenLine> broken) {
        List<Annotation> sound = new ArrayList<>();
        // A broken definition is reported where it stands, not again for each line that refers to it.
        Set<Problem> found = new LinkedHashSet<>();
        for (Annotation annotation : annotations) {
            // The one error on the 'ports' line says what is wrong with all of these.
            if (isOutdated(annotation)) {
                broken.add(BrokenLine.of(annotation.span(), Optional.of(annotation)));
                continue;
            }
            List<Runnable> checks = new ArrayList<>(List.of(() -> check(annotation)));
            annotation.faults().forEach(fault -> checks.add(() -> faults.resolve(fault)));
            boolean passed = true;
            for (Runnable check : checks) {
                try {
                    check.run();
                } catch (InputException e) {
                    found.addAll(e.problems());
                    passed = false;
                }
            }
            if (passed) {
                sound.add(annotation);
            } else {
                broken.add(BrokenLine.of(annotation.span(), Optional.of(annotation)));
            }
        }
        problems.addAll(found);
        return List.copyOf(sound);
    }

    private boolean isOutdated(Annotation annotation) {
        Annotation.Test applied = annotation instanceof Annotation.Observe observe
                        && observe.vector() instanceof VectorSyntax.TestName name
                ? tests.get(name.name().text())
                : null;
        return recorded.isOutdated(annotation) || (applied != null && recorded.isOutdated(applied));
    }

    private void check(Annotation annotation) {
        if (annotation instanceof Annotation.PortOrder line) {
            recorded.since(line)
                    .orElseThrow()
                    .requireNone(AnnotationReader.firstWord(line.span()).span());
        } else if (annotation instanceof Annotation.FaultName fault) {
            declare("fault", fault.name());
        } else if (annotation instanceof Annotation.Test test) {
            declare("test", test.name());
            ports.vector(test.vector());
            if (test.response() != null) {
                ports.response(test.response());
            }
        } else if (annotation instanceof Annotation.Constrain constrain) {
            signals.require(constrain.signal());
        } else if (annotation instanceof Annotation.Mask mask) {
            mask.outputs().forEach(ports::responseBits);
        } else if (annotation instanceof Annotation.Unknown unknown) {
            unknown.signals().forEach(signals::require);
        } else if (annotation instanceof Annotation.Observe observe) {
            checkObserved(observe);
        } else if (annotation instanceof Annotation.Diagnosis diagnosis) {
            requirePart(diagnosis.part());
        } else if (annotation instanceof Annotation.Chain chain) {
            declare("chain", chain.name());
            checkChain(chain);
        } else if (annotation instanceof Annotation.OriginalName original) {
            signals.require(original.signal());
            declare("original name for", original.signal());
        }
    }

    private void declare(String kind, Word name) {
        Word earlier = declared.putIfAbsent(kind + " " + name.text(), name);
        if (earlier != null) {
            String where = earlier.source() == name.source()
                    ? "on line " + (earlier.span().line() + 1)
                    : "at " + earlier.span().location();
            throw new InputException(
                    name.span(),
                    "duplicate-name",
                    "a second " + kind + " " + Phrases.quote(name.text()) + ": the first is " + where);
        }
    }

    private void checkObserved(Annotation.Observe observe) {
        BitsSyntax applied;
        if (observe.vector() instanceof VectorSyntax.TestName name) {
            Annotation.Test test = tests.get(name.name().text());
            if (test == null && name.asBits().isEmpty()) {
                String typed = name.name().text();
                throw new InputException(
                        name.span(),
                        "undefined-test",
                        "no test is named " + Phrases.quote(typed) + Spelling.hint(typed, tests.keySet()));
            }
            applied = test == null ? name.asBits().orElseThrow() : test.vector();
        } else {
            applied = (BitsSyntax) observe.vector();
        }
        if (ports.vector(applied).contains("X")) {
            throw new InputException(
                    observe.vector().span(),
                    "observed-x",
                    "an observed vector cannot hold X: give the bits that were really applied");
        }
        ports.response(observe.response());
    }

    private void requirePart(Word part) {
        if (!parts.contains(part.text())) {
            throw new InputException(
                    part.span(),
                    "undefined-part",
                    "no 'observe' line names the part " + Phrases.quote(part.text())
                            + Spelling.hint(part.text(), parts));
        }
    }

    /** The two ends name the tester's pins, which a netlist with plain flip-flops does not have. */
    private void checkChain(Annotation.Chain chain) {
        for (Word cell : chain.cells()) {
            if (!signals.type(signals.require(cell)).isFlipFlop()) {
                throw new InputException(cell.span(), "not-a-port", Phrases.quote(cell.text()) + " is not a flip-flop");
            }
            declare("place in a chain for", cell);
        }
    }

    /** By the time that such a line is met in the netlist itself, it is too late. */
    static void warnOfSetupIn(SourceText netlist, List<Annotation> annotations, List<Problem> problems) {
        for (Annotation line : annotations) {
            if (line instanceof Annotation.Setup && line.span().source() == netlist) {
                problems.add(Problem.warning(
                        line.span(),
                        "unknown-annotation",
                        "this line is ignored here; it belongs in " + FileNames.stem(netlist.name()) + ".faultline"));
            }
        }
    }
}
