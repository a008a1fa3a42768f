/** Decoded text, positions in it, and the problems that readers report there. */
package faultline.grammar.text;
