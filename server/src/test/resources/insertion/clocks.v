// Two clocks, both edges, a divider, a gated clock, a reset from logic, and a latch.
module clocks (a_clk, b_clk, rst, d, q);
  input a_clk, b_clk, rst;
  input [2:0] d;
  output [7:0] q;
  wire a_low, a_leaf, half, half_n, open, gated_n, gated, clear, held, loop, shut;
  INV tree1 (.A(a_clk), .Y(a_low));
  INV tree2 (.A(a_low), .Y(a_leaf));
  CLEARED rising (.CK(a_leaf), .R(rst), .D(d[0]), .Q(q[0]));
  FALLING falling (.CKN(a_clk), .D(q[0]), .Q(q[1]));
  FLOP other (.CK(b_clk), .D(q[1]), .Q(q[2]));
  FALLING other_falling (.CKN(b_clk), .D(d[1]), .Q(q[3]));
  FLOP divider (.CK(a_leaf), .D(half_n), .Q(half), .QN(half_n));
  FALLING divided (.CKN(half), .D(d[2]), .Q(q[4]));
  LATCH gate_latch (.G(a_low), .D(d[1]), .Q(open));
  NAND2 gate (.A(a_leaf), .B(open), .Y(gated_n));
  INV gate_out (.A(gated_n), .Y(gated));
  FLOP behind_gate (.CK(gated), .D(q[4]), .Q(q[5]));
  NAND2 logic_reset (.A(q[0]), .B(q[5]), .Y(clear));
  CLEARED cleared (.CK(a_leaf), .R(clear), .D(held), .Q(q[6]));
  LATCH store (.G(q[2]), .D(d[0]), .Q(held));
  LATCH on_loop (.G(d[2]), .D(loop), .Q(q[7]));
  INV while_shut (.A(d[2]), .Y(shut));
  NAND2 feedback (.A(q[7]), .B(shut), .Y(loop));
endmodule
