/**
 * Draws a part of a netlist as SVG, for the editor and for {@code faultline draw} alike.
 *
 * <p>A {@link faultline.server.schematic.View} says what to draw and an {@link
 * faultline.server.schematic.Overlay} what to show on it. From them: {@code Excerpt} chooses the gates, {@code
 * Elements} gives each its labels and size, {@code Placement} has ELK place and connect them, and {@code Painter}
 * writes the picture. Every label lies inside its element's box, which is why none can overlap another or a wire.
 */
package faultline.server.schematic;
