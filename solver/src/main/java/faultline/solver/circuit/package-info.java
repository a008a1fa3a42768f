/** The combinational circuit as flat arrays, with its cones and vectors. */
package faultline.solver.circuit;
