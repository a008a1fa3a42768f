/** The verbs that check, show and convert a netlist. */
package faultline.server.cli.netlists;
