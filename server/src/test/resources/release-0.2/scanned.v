// A door that swings on each push, and rings a cycle after it is pushed while armed.
module door (input clk, rst_n, push, armed, output open, quiet, input wire scan_enable, input wire test_mode, input wire scan_in_0, output wire scan_out_0);
  wire scan_pins;
  wire swung, calm, alarm, ringing;
  XOR2  swing (.A(open), .B(push), .Y(swung));
  NAND2 watch (.A(push), .B(armed), .Y(calm));
  INV   raise (.A(calm), .Y(alarm));
  NAND2 bell  (.A(ringing), .B(open), .Y(quiet));
  SDFFR  leaf  (.CK(clk), .RN(rst_n), .D(swung), .Q(open), .SI(scan_in_0), .SE(scan_enable));
  SDFFR  ring  (.CK(clk), .RN(rst_n), .D(alarm), .Q(ringing), .SI(open), .SE(scan_enable));
  INV scan_pins_cell (.A(ringing), .Y(scan_pins));
  NAND2 scan_out_0_cell (.A(scan_pins), .B(scan_pins), .Y(scan_out_0));
endmodule

// #@ constrain scan_enable = 0
// #@ constrain clk = 0
// #@ constrain rst_n = 1
// #@ chain chain1 = scan_in_0, open, ringing, scan_out_0
