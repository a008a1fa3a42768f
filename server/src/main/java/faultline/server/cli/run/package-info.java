/** What every verb works with: common flags, input and output files, and its {@link Report}. */
package faultline.server.cli.run;
