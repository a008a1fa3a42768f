/** How a netlist is tested: its circuit, and the way from names, vectors, responses and faults to that and back. */
package faultline.server.design;
