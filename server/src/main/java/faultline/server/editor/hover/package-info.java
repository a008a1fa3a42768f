/** Hovers and value hints. They show what the solver knows in time, and never wait for more. */
package faultline.server.editor.hover;
