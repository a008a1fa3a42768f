/** The cycles in which a tester applies patterns at a chip's pins, and the files that spell them. */
package faultline.grammar.tester;
