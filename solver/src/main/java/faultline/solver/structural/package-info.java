/**
 * A conflict-driven search for a single fault's test that runs on the gates themselves. With nothing to encode it
 * settles an easy fault in microseconds, and it can add a test to a cube that already holds others. Hard faults go on to
 * Sat4j.
 */
package faultline.solver.structural;
