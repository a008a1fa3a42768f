/** Grading and diagnosis without scan. */
package faultline.server.jobs.sequence;
