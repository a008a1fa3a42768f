/** The verbs that generate, simulate, grade and minimise tests. */
package faultline.server.cli.patterns;
