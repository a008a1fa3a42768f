// A 4-bit accumulator as RTL: the start of the flow in docs/yosys.md.

module arithmetic (
  input      [1:0] operation,
  input      [3:0] left, right,
  output reg [4:0] result
);
  always @* begin
    case (operation)
      2'd0: result = left + right;
      2'd1: result = left - right;
      2'd2: result = {1'b0, left ^ right};
      2'd3: result = {1'b0, right};
    endcase
  end
endmodule

module accumulator (
  input            clk, reset_n, enable,
  input      [1:0] operation,
  input      [3:0] operand,
  output reg [3:0] total,
  output reg       carry,
  output           zero
);
  wire [4:0] result;

  arithmetic unit (.operation(operation), .left(total), .right(operand), .result(result));

  assign zero = total == 4'd0;

  always @(posedge clk or negedge reset_n) begin
    if (!reset_n) {carry, total} <= 5'd0;
    else if (enable) {carry, total} <= result;
  end
endmodule
