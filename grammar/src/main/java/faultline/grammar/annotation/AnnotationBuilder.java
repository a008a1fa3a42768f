package faultline.grammar.annotation;

import faultline.grammar.parser.AnnotationsParser;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of one annotation into an {@link Annotation}, checking what the grammar leaves open. */
record AnnotationBuilder(Terms terms, Span span) {
    private static final int MOST_DETECTIONS = 10_000;
    private static final Pattern PERCENT = Pattern.compile("([0-9]{1,9}(\\.[0-9]{1,20})?)%?");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[0-9]{1,9}");

    Annotation build(AnnotationsParser.AnnotationContext tree) {
        if (tree instanceof AnnotationsParser.FaultNameContext fault) {
            return new Annotation.FaultName(span, label(fault.name()), terms.fault(fault.fault()));
        } else if (tree instanceof AnnotationsParser.TestContext test) {
            return test(test);
        } else if (tree instanceof AnnotationsParser.RedundantContext redundant) {
            return new Annotation.Redundant(span, terms.faults(redundant.faults()));
        } else if (tree instanceof AnnotationsParser.UntestableContext untestable) {
            return new Annotation.Untestable(span, terms.faults(untestable.faults()));
        } else if (tree instanceof AnnotationsParser.EquivalentContext equivalent) {
            return new Annotation.Equivalent(span, twoOrMore(equivalent.faults(), "equivalent"));
        } else if (tree instanceof AnnotationsParser.PortsContext ports) {
            return terms.portOrder(span, ports.portOrder());
        } else if (tree instanceof AnnotationsParser.PatternsContext patterns) {
            return new Annotation.Patterns(span, terms.word(patterns.QUOTED().getSymbol()));
        } else if (tree instanceof AnnotationsParser.RequireCoverageContext coverage) {
            return new Annotation.RequireCoverage(span, percent(coverage.percent, coverage.sign));
        } else if (tree instanceof AnnotationsParser.RequireSequenceContext sequence) {
            return sequence(span, sequence);
        } else if (tree instanceof AnnotationsParser.RequireDetectionsContext detections) {
            int times = number(detections.times, 1, MOST_DETECTIONS);
            return new Annotation.RequireDetections(span, times, terms.faults(detections.faults()));
        } else if (tree instanceof AnnotationsParser.ConstrainContext constrain) {
            return new Annotation.Constrain(span, terms.word(constrain.name()), number(constrain.value, 0, 1) == 1);
        } else if (tree instanceof AnnotationsParser.MaskContext mask) {
            return new Annotation.Mask(
                    span, mask.port().stream().map(terms::port).toList());
        } else if (tree instanceof AnnotationsParser.UnknownContext unknown) {
            return new Annotation.Unknown(
                    span, unknown.name().stream().map(terms::word).toList());
        } else if (tree instanceof AnnotationsParser.ModelContext model) {
            return new Annotation.Model(
                    span,
                    model.WORD().stream()
                            .map(word -> oneOf(word, List.of(FaultModel.STUCK_AT, FaultModel.TRANSITION)))
                            .toList());
        } else if (tree instanceof AnnotationsParser.LaunchContext launch) {
            return new Annotation.Launch(
                    span, oneOf(launch.WORD(), List.of("capture", "shift")).equals("shift"));
        } else if (tree instanceof AnnotationsParser.PinsContext pins) {
            oneOf(pins.WORD(), List.of("slow"));
            return new Annotation.SlowPins(span);
        } else if (tree instanceof AnnotationsParser.ObserveContext observe) {
            return new Annotation.Observe(
                    span, label(observe.name()), terms.vector(observe.vector()), terms.bits(observe.bits()));
        } else if (tree instanceof AnnotationsParser.ObserveLogContext log) {
            return observeLog(log);
        } else if (tree instanceof AnnotationsParser.DiagnosisContext diagnosis) {
            return new Annotation.Diagnosis(
                    span,
                    label(diagnosis.name()),
                    diagnosis.fault().stream().map(terms::fault).toList());
        } else if (tree instanceof AnnotationsParser.ChainContext chain) {
            return chain(chain);
        } else if (tree instanceof AnnotationsParser.LibertyContext liberty) {
            return new Annotation.Liberty(span, terms.word(liberty.QUOTED().getSymbol()));
        } else if (tree instanceof AnnotationsParser.TopContext top) {
            return new Annotation.Top(span, terms.word(top.name()));
        } else if (tree instanceof AnnotationsParser.NetlistFileContext netlist) {
            return new Annotation.NetlistFile(span, terms.word(netlist.QUOTED().getSymbol()));
        } else if (tree instanceof AnnotationsParser.OriginalNameContext name) {
            return new Annotation.OriginalName(
                    span, terms.word(name.name()), terms.word(name.QUOTED().getSymbol()));
        }
        return dialect(
                terms.word(((AnnotationsParser.DialectContext) tree).WORD().getSymbol()));
    }

    private Annotation test(AnnotationsParser.TestContext test) {
        return new Annotation.Test(
                span,
                label(test.name()),
                terms.bits(test.applied),
                test.response == null ? null : terms.bits(test.response),
                terms.faults(test.detected),
                test.distinguished == null ? List.of() : twoOrMore(test.distinguished, "distinguishes"));
    }

    private Annotation observeLog(AnnotationsParser.ObserveLogContext log) {
        return new Annotation.ObserveLog(
                span,
                label(log.name()),
                terms.word(log.log),
                log.against == null ? null : terms.word(log.against),
                log.last == null ? OptionalInt.empty() : OptionalInt.of(number(log.last, 0, 999_999_999)));
    }

    private Annotation chain(AnnotationsParser.ChainContext chain) {
        List<Word> names = chain.cells.stream().map(terms::word).toList();
        int last = names.size() - 1;
        if (last < 2) {
            throw SyntaxError.at(span, "a chain lists its scan-in pin, one flip-flop or more, and its scan-out pin");
        }
        return new Annotation.Chain(
                span, terms.word(chain.label), names.get(0), names.subList(1, last), names.get(last));
    }

    private Annotation dialect(Word name) {
        if (!name.text().equalsIgnoreCase("mux-low-first")) {
            throw SyntaxError.at(
                    name.span(), "unknown dialect " + Phrases.quote(name.text()) + "; the only one is 'mux-low-first'");
        }
        return new Annotation.MuxLowFirst(span);
    }

    private <T> T oneOf(TerminalNode token, List<T> choices) {
        Word word = terms.word(token.getSymbol());
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(word.text()))
                .findFirst()
                .orElseThrow(() -> SyntaxError.expected(
                        choices.stream().map(choice -> "'" + choice + "'").collect(Collectors.joining(" or ")), word));
    }

    private Word label(AnnotationsParser.NameContext name) {
        Word word = terms.word(name);
        Optional<String> objection = Labels.objection(word.span().text());
        if (objection.isPresent()) {
            throw new InputException(word.span(), "bad-name", objection.get());
        }
        return word;
    }

    private List<FaultSyntax> twoOrMore(AnnotationsParser.FaultsContext faults, String word) {
        if (faults.fault().size() < 2) {
            throw SyntaxError.at(terms.span(faults), "'" + word + "' needs two faults or more");
        }
        return terms.faults(faults);
    }

    private int number(Token token, int least, int most) {
        Word word = terms.word(token);
        int number = WHOLE_NUMBER.matcher(word.text()).matches() ? Integer.parseInt(word.text()) : -1;
        if (number < least || number > most) {
            String range = most == least + 1 ? least + " or " + most : "a whole number from " + least + " to " + most;
            throw SyntaxError.expected(range, word);
        }
        return number;
    }

    private Annotation sequence(Span span, AnnotationsParser.RequireSequenceContext line) {
        char first = 'X';
        Word scope = null;
        for (AnnotationsParser.SettingContext setting : line.setting()) {
            Word key = terms.word(setting.key);
            Word value = terms.word(setting.name());
            if (key.text().equalsIgnoreCase("scope")) {
                scope = value;
            } else if (!key.text().equalsIgnoreCase("init")) {
                throw SyntaxError.expected("'init' or 'scope'", key);
            } else if (value.text().matches("[01xX]")) {
                first = Character.toUpperCase(value.text().charAt(0));
            } else {
                throw SyntaxError.expected("0, 1 or x", value);
            }
        }
        return new Annotation.RequireSequence(
                span, percent(line.percent, line.sign), terms.word(line.QUOTED().getSymbol()), first, scope);
    }

    private BigDecimal percent(Token digits, @Nullable Token sign) {
        Word number = terms.word(digits);
        Matcher percent =
                PERCENT.matcher(number.text() + (sign == null ? "" : " " + sign.getText()).replace(" %", "%"));
        if (!percent.matches() || new BigDecimal(percent.group(1)).compareTo(BigDecimal.valueOf(100)) > 0) {
            throw SyntaxError.at(number.span(), "expected a percentage from 0 to 100, such as 99.5");
        }
        return new BigDecimal(percent.group(1));
    }
}
