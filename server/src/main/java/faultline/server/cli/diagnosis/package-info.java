/** The verbs that tell faults apart and diagnose parts. */
package faultline.server.cli.diagnosis;
