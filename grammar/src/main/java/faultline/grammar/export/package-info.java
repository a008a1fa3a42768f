/** What the netlist writers share: names that the target can spell, and the annotations that go along. */
package faultline.grammar.export;
