/** The combinational circuit as flat arrays, with its faults, cones and vectors. */
package faultline.solver.circuit;
