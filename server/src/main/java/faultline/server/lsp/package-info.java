/** The Language Server Protocol: its types in and out, scheduling, progress and cancellation. */
package faultline.server.lsp;
