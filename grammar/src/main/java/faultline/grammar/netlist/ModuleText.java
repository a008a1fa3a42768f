package faultline.grammar.netlist;

import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.List;

/**
 * A Verilog module or a BLIF model as it is written.
 *
 * @param header the statement that opens it, with the list of ports
 * @param end the word that closes it
 * @param nets each net and bus where it is first declared, or else first used
 * @param instances all of them, those that layout added included
 */
public record ModuleText(Word name, Span header, Span end, List<Word> nets, List<InstanceText> instances) {}
