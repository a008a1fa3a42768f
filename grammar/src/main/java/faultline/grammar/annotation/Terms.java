package faultline.grammar.annotation;

import com.google.common.base.Enums;
import faultline.grammar.parser.AnnotationsLexer;
import faultline.grammar.parser.AnnotationsParser;
import faultline.grammar.syntax.Fragment;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads names, faults and vectors, in an annotation or on their own. Errors are {@link InputException}s. */
public final class Terms {
    private static final String FAULT_FORMS = "a fault such as 16/0, 11->19/1 or {10/1, 16/0}";

    private final Fragment fragment;
    private final AnnotationsParser parser;

    Terms(Span span) {
        fragment = new Fragment(span);
        parser = new AnnotationsParser(new CommonTokenStream(new AnnotationsLexer(fragment.characters())));
    }

    /** One fault. A shell eats braces, so {@code a/0,b/1} is a multiple fault too. */
    public static FaultSyntax faultArgument(Span text) {
        Terms terms = new Terms(text);
        return terms.joined(
                terms.parse(AnnotationsParser::faultArgument, FAULT_FORMS).faults());
    }

    /** One line of a fault list: a fault, or a site with both values, which is two. */
    public static List<FaultSyntax> faultListLine(Span text) {
        Terms terms = new Terms(text);
        AnnotationsParser.FaultListLineContext line = terms.parse(AnnotationsParser::faultListLine, FAULT_FORMS);
        AnnotationsParser.SiteWithBothValuesContext both = line.siteWithBothValues();
        if (both == null) {
            return List.of(terms.joined(line.faults()));
        }
        FaultSyntax.StuckAt first = terms.stuckAt(both.stuckAt());
        String ending = both.VALUE().getText();
        return List.of(
                first,
                new FaultSyntax.StuckAt(
                        terms.span(both), first.signal(), first.sink(), first.pin(), isHigh(ending), isSlow(ending)));
    }

    /** A vector in either form, or the name of a test. */
    public static VectorSyntax vectorArgument(Span text) {
        Terms terms = new Terms(text);
        return terms.vector(terms.parse(AnnotationsParser::vectorArgument, "a vector such as 01X or (a=1, b=0)")
                .vector());
    }

    /** What follows the mark of a pattern file's {@code ports} line. */
    public static Annotation.PortOrder portsLine(Span text) {
        Terms terms = new Terms(text);
        return terms.portOrder(
                text,
                terms.parse(AnnotationsParser::portsLine, "ports INPUT, ... -> OUTPUT, ...")
                        .portOrder());
    }

    <T> T parse(Function<AnnotationsParser, T> rule, String form) {
        return fragment.parse(parser, () -> rule.apply(parser), error -> {
            if (error.found().getType() == AnnotationsLexer.UNCLOSED_QUOTE) {
                return SyntaxError.at(error.span(), "the quote is never closed");
            }
            String cause = error.isAtEnd()
                    ? "it ends too early"
                    : "unexpected " + Phrases.quote(error.found().getText());
            return SyntaxError.at(error.span(), cause + "; expected " + form);
        });
    }

    Span span(ParserRuleContext rule) {
        return fragment.of(rule);
    }

    Word word(Token token) {
        Word raw = fragment.word(token);
        return token.getType() == AnnotationsLexer.QUOTED ? Word.at(raw.span(), Quoting.unquote(raw.text())) : raw;
    }

    /** The name that a rule of one token holds. */
    Word word(ParserRuleContext name) {
        return word(name.getStart());
    }

    List<FaultSyntax> faults(AnnotationsParser.@Nullable FaultsContext faults) {
        return faults == null
                ? List.of()
                : faults.fault().stream().map(this::fault).toList();
    }

    FaultSyntax fault(AnnotationsParser.FaultContext fault) {
        List<FaultSyntax> members = fault.member().stream().map(this::member).toList();
        return fault.OPEN_SET() == null ? members.get(0) : new FaultSyntax.Multiple(span(fault), members);
    }

    private FaultSyntax joined(AnnotationsParser.FaultsContext faults) {
        if (faults.fault().size() == 1) {
            return fault(faults.fault(0));
        }
        return new FaultSyntax.Multiple(
                span(faults),
                faults.fault().stream()
                        .flatMap(fault -> fault.member().stream())
                        .map(this::member)
                        .toList());
    }

    private FaultSyntax member(AnnotationsParser.MemberContext member) {
        if (member.bridge() != null) {
            return bridge(member.bridge());
        }
        return member.reference != null ? new FaultSyntax.Reference(word(member.reference)) : stuckAt(member.stuckAt());
    }

    private FaultSyntax bridge(AnnotationsParser.BridgeContext bridge) {
        BridgeKind kind = Enums.getIfPresent(
                        BridgeKind.class, bridge.kind.getText().toUpperCase(Locale.ROOT))
                .toJavaUtil()
                .orElseThrow(() -> SyntaxError.expected("a bridge: wand, wor or dom", word(bridge.kind)));
        return new FaultSyntax.Shorted(span(bridge), kind, word(bridge.a), word(bridge.b));
    }

    private static boolean isHigh(String ending) {
        return "1fF".indexOf(ending.charAt(ending.length() - 1)) >= 0;
    }

    private static boolean isSlow(String ending) {
        return !Character.isDigit(ending.charAt(ending.length() - 1));
    }

    private FaultSyntax.StuckAt stuckAt(AnnotationsParser.StuckAtContext fault) {
        Span span = span(fault);
        boolean value = isHigh(fault.getStop().getText());
        boolean isSlow = isSlow(fault.getStop().getText());
        if (fault.joined != null) {
            Word last = span.source()
                    .word(
                            fragment.of(fault.joined).start(),
                            span.end() - FaultSyntax.ending(value, isSlow).length());
            return fault.source == null
                    ? new FaultSyntax.StuckAt(span, last, null, null, value, isSlow)
                    : new FaultSyntax.StuckAt(span, word(fault.source), last, null, value, isSlow);
        }
        AnnotationsParser.SiteContext site = fault.site();
        Word sink = site.sink == null ? null : word(site.sink);
        return new FaultSyntax.StuckAt(
                span, word(site.signal), sink, site.pin == null ? null : word(site.pin), value, isSlow);
    }

    VectorSyntax vector(AnnotationsParser.VectorContext vector) {
        Word first = word(vector);
        boolean isName =
                vector.reference != null || Labels.objection(first.text()).isEmpty();
        return isName ? new VectorSyntax.TestName(first) : bits(vector.bits());
    }

    BitsSyntax bits(AnnotationsParser.BitsContext bits) {
        if (bits.first == null) {
            return BitsSyntax.Positional.read(span(bits));
        }
        if (bits.tilde != null && !bits.tilde.getText().equals("~")) {
            throw SyntaxError.expected("'~' before the inputs of a second cycle", word(bits.tilde));
        }
        return new BitsSyntax.Named(
                span(bits), assignments(bits.first), bits.second == null ? null : assignments(bits.second));
    }

    private List<BitsSyntax.Assignment> assignments(AnnotationsParser.NamedContext named) {
        return named.assignment().stream().map(this::assignment).toList();
    }

    private BitsSyntax.Assignment assignment(AnnotationsParser.AssignmentContext assignment) {
        BitsSyntax.Positional value = BitsSyntax.Positional.read(fragment.of(assignment.value));
        if (value.bits().length() != 1 || value.bits().charAt(0) == BitsSyntax.SECOND_CYCLE) {
            throw new InputException(value.span(), "not-a-bit", "expected one bit: 0, 1 or X");
        }
        return new BitsSyntax.Assignment(port(assignment.port()), value.bits().charAt(0));
    }

    PortSyntax port(AnnotationsParser.PortContext port) {
        if (port.inner == null) {
            return new PortSyntax(span(port), word(port.outer), false);
        }
        if (!word(port.outer).text().equalsIgnoreCase("DFF")) {
            throw SyntaxError.at(span(port), "expected a signal's name, or DFF(q)");
        }
        return new PortSyntax(span(port), word(port.inner), true);
    }

    Annotation.PortOrder portOrder(Span line, AnnotationsParser.PortOrderContext order) {
        return new Annotation.PortOrder(
                line,
                order.applied.stream().map(this::port).toList(),
                order.observed.stream().map(this::port).toList());
    }
}
