/** The pins that are held, the chains that shift, and the clock edges that capture. */
package faultline.server.design.scan;
