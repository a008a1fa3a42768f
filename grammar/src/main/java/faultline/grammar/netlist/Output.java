package faultline.grammar.netlist;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;

/** Makes a signal one bit of the response. */
public record Output(Word name, Span span) implements Statement {}
