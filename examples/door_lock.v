// A door that opens for the keys 4 and then 2. Run `fsmith extract door_lock.v` to see its state machine.
module door_lock #(parameter OPEN_CLOCKS = 200) (
  input clk,
  input rst,
  input pressed,
  input [3:0] key,
  output unlocked,
  output alarm
);
  localparam LOCKED = 0, FIRST_KEY = 1, OPEN = 2, ALARM = 3, SERVICE = 4;

  reg [2:0] state;
  reg [7:0] timer;

  always @(posedge clk) begin
    if (rst) state <= LOCKED;
    else case (state)
      LOCKED:
        if (pressed && key == 4) state <= FIRST_KEY;
      FIRST_KEY:
        if (pressed) begin
          if (key == 2) state <= OPEN;
          else state <= ALARM;
        end
      OPEN:
        if (timer == 0) state <= LOCKED;
      ALARM:
        state <= ALARM;
      SERVICE:
        if (pressed) state <= LOCKED;
    endcase
  end

  always @(posedge clk) timer <= state == OPEN ? timer - 1 : OPEN_CLOCKS;

  assign unlocked = state == OPEN || state == SERVICE;
  assign alarm = state == ALARM;
endmodule
