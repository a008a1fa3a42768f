package faultline.grammar.netlist;

/** A single stuck-at fault in a netlist's terms. */
public record StuckSite(Site site, boolean value) {}
