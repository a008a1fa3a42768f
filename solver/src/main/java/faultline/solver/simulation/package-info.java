/** Good and faulty circuits, simulated on 64 vectors at a time. Bit k of every word belongs to <em>lane</em> k. */
package faultline.solver.simulation;
