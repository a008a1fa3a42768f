/** What long work may spend, and how it is spread over threads. */
package faultline.solver.work;
