/** The {@code #@} lines, and the faults and vectors in them, as written. */
package faultline.grammar.annotation;
