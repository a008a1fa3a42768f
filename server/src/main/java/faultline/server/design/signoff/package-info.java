/** What the netlist's structure says of a pin's fault: that the chain test finds it, or what hides it. */
package faultline.server.design.signoff;
