/** What VS Code's own views show of a snapshot: the schematic, the claims as tests, coverage by site, and pickers' lists. */
package faultline.server.editor.views;
