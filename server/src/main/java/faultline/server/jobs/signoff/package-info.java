/** Coverage as commercial tools count it, on both faults of every pin, and its reports. */
package faultline.server.jobs.signoff;
