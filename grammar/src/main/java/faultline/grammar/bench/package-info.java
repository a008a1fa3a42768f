/** The {@code .bench} format. */
package faultline.grammar.bench;
