// Shared modules, an array of each kind, connections by position, and power pins on demand.
module stage (clk, d, q);
  input clk, d;
  output q;
  wire \mixed[0] , back;
  XOR2 mix (
`ifdef USE_POWER_PINS
    .VDD(1'b1), .VSS(1'b0),
`endif
    .A(d), .B(back), .Y(\mixed[0] ));
  FLOP keep (.CK(clk), .D(\mixed[0] ), .Q(q), .QN(back)); // stays here
endmodule

module pair (input clk, input [1:0] d, output [1:0] q); // two bits
  stage low (clk, d[0], q[0]), high (clk, d[1], q[1]);
endmodule

module hierarchy (
  input clk,
  input [3:0] d,
  output [3:0] q,
  output [1:0] late
);
  wire [3:0] first;
  wire [1:0] middle;
  pair front (.clk(clk), .d(d[1:0]), .q(first[1:0]));
  pair rear (.clk(clk), .d(d[3:2]), .q(first[3:2]));
  FLOP bank [3:0] (.CK(clk), .D(first), .Q(q));
  ENABLED slow [1:0] (.CK(clk), .EN(d[0]), .D(q[2:1]), .Q(middle));
  INV flip [1:0] (.A(middle), .Y(late));
endmodule
