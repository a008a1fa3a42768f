/** The format in which the ISCAS'85 circuits were first handed out. */
package faultline.grammar.isc;
