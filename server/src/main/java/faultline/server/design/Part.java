package faultline.server.design;

import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.BrokenLine;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Spelling;
import faultline.solver.circuit.Cube;
import faultline.solver.diagnosis.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A manufactured copy of the circuit, known by what it answered. What cannot be used is an {@link InputException}.
 *
 * @param warnings where its logs may not say what was meant
 * @param chainFaults the broken chains that would explain a fail log
 * @param isChainBroken whether one certainly is, so that the part was not given the observed vectors
 * @param isGuessed whether the patterns left bits to the tester, so that it may have been given others
 */
public record Part(
        List<PartObservation> observed,
        List<Problem> warnings,
        List<ChainFault> chainFaults,
        boolean isChainBroken,
        boolean isGuessed) {
    public Part(List<PartObservation> observed, List<Problem> warnings) {
        this(observed, warnings, List.of(), false, false);
    }

    /** The parts that the netlist's {@code observe} lines name, in file order. */
    public static List<String> names(Netlist netlist) {
        return netlist.soundAnnotations(Annotation.Observation.class).stream()
                .map(line -> line.part().text())
                .distinct()
                .toList();
    }

    /** From all the {@code observe} lines with this name, and their logs. Some of them alone may have other explanations. */
    public static Part named(String name, Design design, NeighbourFiles files) {
        for (BrokenLine broken : design.netlist().brokenLines("observe")) {
            if (!(broken.parsed().orElse(null) instanceof Annotation.Observation line)
                    || line.part().text().equals(name)) {
                throw new InputException("an 'observe' line has an error, so " + name + " waits for it");
            }
        }
        List<String> names = names(design.netlist());
        if (!names.contains(name)) {
            throw new InputException(
                    "no 'observe' line names the part " + Phrases.quote(name) + Spelling.hint(name, names));
        }
        List<Part> pieces = design.netlist().soundAnnotations(Annotation.Observation.class).stream()
                .filter(line -> line.part().text().equals(name))
                .map(line -> of(line, design, files))
                .toList();
        return new Part(
                pieces.stream().flatMap(piece -> piece.observed.stream()).toList(),
                pieces.stream().flatMap(piece -> piece.warnings.stream()).toList(),
                pieces.stream()
                        .flatMap(piece -> piece.chainFaults.stream())
                        .distinct()
                        .toList(),
                pieces.stream().anyMatch(Part::isChainBroken),
                pieces.stream().anyMatch(Part::isGuessed));
    }

    /** From one {@code observe} line. */
    public static Part of(Annotation.Observation line, Design design, NeighbourFiles files) {
        if (line instanceof Annotation.Observe one) {
            Observation observation = Observation.of(
                    design.vector(one.vector()),
                    design.observed(design.responses().read(one.response())));
            return new Part(
                    List.of(new PartObservation(
                            observation,
                            "the observation on line " + (line.span().line() + 1))),
                    List.of());
        }
        Annotation.ObserveLog from = (Annotation.ObserveLog) line;
        SourceText log = files.read(from.log());
        return from.against() == null
                ? inLog(log, design)
                : new FailLog(design, files.patterns(from.against(), design), false).read(log, from.through());
    }

    /** From a pattern file whose responses are the observed ones. */
    public static Part inLog(SourceText log, Design design) {
        List<PartObservation> observed = new ArrayList<>();
        for (GivenTest test : GivenTest.inFile(design, log)) {
            if (test.response() == null) {
                throw new InputException(
                        test.span(), "missing-response", "a log needs the part's response after each vector");
            }
            observed.add(observed(test, Observation.of(test.vector(), design.observed(test.response()))));
        }
        if (observed.isEmpty()) {
            throw new InputException(log.name() + ": this log holds no vector and response");
        }
        return new Part(observed, List.of());
    }

    static PartObservation observed(GivenTest test, Observation observation) {
        if (!test.vector().isFull()) {
            throw new InputException(
                    test.span(),
                    "observed-x",
                    "an observed vector cannot hold X: give the bits that were really applied");
        }
        return new PartObservation(observation, "pattern " + test.name());
    }

    /** This part, for what can only reason about its logic. */
    public Part withWorkingChains() {
        if (isChainBroken) {
            throw new InputException(
                    chainFaults.stream().map(ChainFault::description).collect(Collectors.joining("; ")));
        }
        return this;
    }

    /** The same part, as another design of the same netlist sees it. */
    public Part movedTo(Design to, Design from) {
        return to.equals(from)
                ? this
                : new Part(
                        observed.stream()
                                .map(each -> {
                                    Observation old = each.observation();
                                    Cube response = to.responses()
                                            .parse(from.responses().text(from.answered(old.response())));
                                    return new PartObservation(
                                            new Observation(
                                                    to.vectors()
                                                            .parse(from.vectors()
                                                                    .text(old.vector())),
                                                    to.observed(response),
                                                    old.failed()),
                                            each.name());
                                })
                                .toList(),
                        warnings,
                        chainFaults,
                        isChainBroken,
                        isGuessed);
    }

    public List<Observation> observations() {
        return observed.stream().map(PartObservation::observation).toList();
    }
}
