/** What the ANTLR parsers share: their input, and syntax errors in plain words. */
package faultline.grammar.syntax;
