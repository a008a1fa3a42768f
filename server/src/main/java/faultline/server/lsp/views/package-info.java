/**
 * The {@code faultline/*} requests behind the VS Code extension's views. They are private to the extension, which
 * carries its own server; its side is {@code src/server/protocol.ts}.
 */
package faultline.server.lsp.views;
