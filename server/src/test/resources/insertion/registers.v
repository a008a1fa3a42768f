// Registers without cells, as Yosys and people write them.
module bit_cell (CK, Q, D);
  input CK, D;
  output Q;
  reg Q;
  always @(posedge CK) Q <= D;
endmodule

module registers (clk, other_clk, rst_n, d, q);
  input clk, other_clk, rst_n;
  input [2:0] d;
  output [5:0] q;
  reg [1:0] word;
  reg \odd.one , slow;
  wire clear = word[0] & d[2];
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      word <= 2'b01;
    end else if (d[2]) word <= d[1:0];
  end
  always @(posedge other_clk, posedge clear)
    if (clear) \odd.one  <= 1'b0;
    else \odd.one  <= d[0] ^ word[1];
  always @(negedge word[1]) slow <= ~d[1];
  bit_cell first (clk, q[4], slow);
  bit_cell second (clk, q[5], q[4]);
  assign q[3:0] = {slow, \odd.one , word};
endmodule
