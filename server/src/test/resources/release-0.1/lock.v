module lock (
  input key,
  input \dial[0] ,
  input \dial[1] ,
  input power,
  input probe,
  output open,
  output alarm,
  output debug,
  (* faultline_added *) input clock
);
  wire same;
  wire turn;
  wire miss;
  wire next;
  wire most;
  wire idle;
  wire never;
  (* keep *) wire high;
  wire flip;
  reg first;
  reg second;

  xnor (same, \dial[0] , \dial[1] );
  and (turn, key, same, power);
  nor (miss, turn, first);
  assign next = key ? turn : second;
  assign most = second & \dial[1]  | first & \dial[1]  | first & second;
  not (idle, key);
  and (never, key, idle);
  assign high = 1'b1;
  nand (open, most, high);
  or (alarm, miss, never);
  buf (debug, probe);
  xor (flip, first, turn);
  always @(posedge clock) first <= flip;
  always @(posedge clock) second <= next;
  // #@ name idle = "idle (old)"
  // #@ chain core = scan_in, first, second, scan_out
  // #@ constrain power = 1
  // #@ mask debug
  // #@ fault solder = {key->turn/0, same/1}
  // #@ patterns "lock.test"
  // #@ test opens = 11110_11 -> 00X_01 detects open/1, solder
  // #@ test rests = (key=0, power=1, first=0) -> (alarm=1, DFF(first)=0) distinguishes alarm/0, flip/1
  // #@ redundant never/0
  // #@ untestable power/1, debug/0
  // #@ equivalent miss/1, alarm/1
  // #@ require coverage 100%
  // #@ require 1 detections of solder
  // #@ observe bad = opens -> 100_01
  // #@ observe bad from "part.log"
  // #@ observe logged from "fails.csv" against "lock.test" through 5
  // #@ diagnosis bad = open/1
endmodule
