/** The Berkeley Logic Interchange Format. */
package faultline.grammar.blif;
