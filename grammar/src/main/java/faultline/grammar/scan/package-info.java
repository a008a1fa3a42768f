/** How a design with flip-flops is tested: the pins that are held, and the chains that shift. */
package faultline.grammar.scan;
