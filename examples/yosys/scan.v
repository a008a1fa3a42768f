// A 3-bit counter and a 2-bit sampler in the cells of cells.lib, with two scan chains: see docs/scan.md.

module scan (
  input        clk, reset, count, scan_enable,
  input  [1:0] data, scan_in,
  output       full,
  output [1:0] scan_out
);
  wire [2:0] q, next;
  wire [1:0] sample, taken;
  wire clock, reset_n, shift, carry1, carry2, q1_n, mixed;

  BUF   clock_buffer (.A(clk), .Y(clock));
  INV   reset_buffer (.A(reset), .Y(reset_n));
  BUF   shift_buffer (.A(scan_enable), .Y(shift));

  XOR2  sum0 (.A(q[0]), .B(count), .Y(next[0]));
  AND2  and0 (.A(q[0]), .B(count), .Y(carry1));
  XOR2  sum1 (.A(q[1]), .B(carry1), .Y(next[1]));
  AND2  and1 (.A(q[1]), .B(carry1), .Y(carry2));
  XOR2  sum2 (.A(q[2]), .B(carry2), .Y(next[2]));
  AND2  and2 (.A(q[2]), .B(carry2), .Y(full));

  AOI21 mix  (.A(data[1]), .B(q1_n), .C(sample[0]), .Y(mixed));
  MUX2  mux0 (.A(sample[0]), .B(data[0]), .S(q[2]), .Y(taken[0]));
  MUX2  mux1 (.A(sample[1]), .B(mixed), .S(q[2]), .Y(taken[1]));

  SDFFR bit0 (.CK(clock), .RN(reset_n), .SE(shift), .SI(scan_in[1]), .D(next[0]), .Q(q[0]));
  SDFFR bit1 (.CK(clock), .RN(reset_n), .SE(shift), .SI(q[0]), .D(next[1]), .Q(q[1]), .QN(q1_n));
  SDFFR bit2 (.CK(clock), .RN(reset_n), .SE(shift), .SI(q1_n), .D(next[2]), .Q(q[2]));
  BUF   out1 (.A(q[2]), .Y(scan_out[1]));

  SDFFR low  (.CK(clock), .RN(reset_n), .SE(shift), .SI(scan_in[0]), .D(taken[0]), .Q(sample[0]));
  SDFFR high (.CK(clock), .RN(reset_n), .SE(shift), .SI(sample[0]), .D(taken[1]), .Q(sample[1]));
  BUF   out0 (.A(sample[1]), .Y(scan_out[0]));
endmodule
