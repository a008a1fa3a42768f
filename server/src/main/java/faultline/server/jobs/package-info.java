/** One class a job, for the command and the editor alike. Only these run the solver. */
package faultline.server.jobs;
