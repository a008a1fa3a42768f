package faultline.grammar.annotation;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;

/** A bit of a vector or response by name: {@code signal}, or {@code DFF(signal)} for what a flip-flop captures. */
public record PortSyntax(Span span, Word signal, boolean captured) {}
