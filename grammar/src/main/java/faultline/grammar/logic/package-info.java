/** Boolean functions as the netlist formats give them: expressions, truth tables and covers. */
package faultline.grammar.logic;
