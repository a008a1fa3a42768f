/** The files and the summary of Atalanta, for the scripts that were written around it. */
package faultline.server.analysis.atalanta;
