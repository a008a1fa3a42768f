// Holds a net of the simulated chip at 0, as a short to ground would.
module defect;
  initial force accumulator_tb.dut.operand[2] = 0;
endmodule
