// A door that swings on each push, and rings a cycle after it is pushed while armed.
module door (input clk, rst_n, push, armed, output open, quiet);
  wire swung, calm, alarm, ringing;
  XOR2  swing (.A(open), .B(push), .Y(swung));
  NAND2 watch (.A(push), .B(armed), .Y(calm));
  INV   raise (.A(calm), .Y(alarm));
  NAND2 bell  (.A(ringing), .B(open), .Y(quiet));
  DFFR  leaf  (.CK(clk), .RN(rst_n), .D(swung), .Q(open));
  DFFR  ring  (.CK(clk), .RN(rst_n), .D(alarm), .Q(ringing));
endmodule
