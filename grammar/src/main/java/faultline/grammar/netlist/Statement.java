package faultline.grammar.netlist;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;

/** What a reader finds in a netlist, before names are resolved. */
public sealed interface Statement permits Definition, Output {
    /** The signal that the statement is about. */
    Word name();

    /** The whole statement, without the blanks and the comment around it. */
    Span span();
}
