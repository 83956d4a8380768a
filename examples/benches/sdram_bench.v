// An SDRAM for sdram_top.v at 100 MHz. It checks the start-up, the times between commands in ns, and the refresh.
`timescale 1ns / 1ps
module sdram_bench;
  localparam WORDS = 200;
  localparam [2:0] NOP = 7, ACTIVE = 3, READ = 5, WRITE = 4, PRECHARGE = 2, REFRESH = 1, LOAD_MODE = 0;

  reg clk = 0, rst = 1, request = 0, write = 0;
  reg [23:0] address = 0;
  reg [15:0] write_data, answer = 16'bz;
  wire [15:0] read_data;
  wire [15:0] dq = answer;
  wire [12:0] a;
  wire [2:0] cmd;
  wire [1:0] ba;
  wire ack, dqm;
  sdram_top dut (
    .clk(clk), .rst(rst), .request(request), .write(write), .address(address), .write_data(write_data),
    .read_data(read_data), .ack(ack), .ras_n(cmd[2]), .cas_n(cmd[1]), .we_n(cmd[0]), .dqm(dqm), .ba(ba), .a(a), .dq(dq)
  );
  always #5 clk = !clk;

  task automatic check(input holds, input [8*40:1] fault);
    if (holds !== 1) begin $display("FAIL at %0d ns: %0s", $time, fault); $finish; end
  endtask

  // The memory keeps a word for each column, with the bank and row that it was written to.
  reg [30:0] cells [0:511];
  reg [14:0] row;
  reg [15:0] fetched = 16'bz;
  reg is_open = 1, has_mode = 0;
  integer refreshes = 0;
  time last [0:7];  // when each command was given
  integer kind;
  initial for (kind = 0; kind < 8; kind = kind + 1) last[kind] = 0;

  always @(posedge clk) if (!rst) begin
    answer <= #6 fetched;
    fetched <= 16'bz;
    if (has_mode) check($time - last[REFRESH] <= 7812, "a refresh is late");
    if (cmd !== NOP) begin
      check($time >= 200_000, "a command comes within 200 us of power");
      check($time - last[REFRESH] >= 66, "tRFC is too short");
      check($time - last[LOAD_MODE] >= 20, "tMRD is too short");
    end else if ($time < 200_000) check(dqm, "dqm is low within 200 us of power");
    if (cmd == ACTIVE || cmd == REFRESH || cmd == LOAD_MODE) begin
      check(!is_open, "a row is still open");
      check($time - last[PRECHARGE] >= 20, "tRP is too short");
      check($time - last[ACTIVE] >= 66, "tRC is too short");
    end
    if (cmd == READ || cmd == WRITE) begin
      check(is_open && ba == row[14:13] && !a[10] && !dqm, "a transfer misses the open row");
      check($time - last[ACTIVE] >= 20, "tRCD is too short");
    end
    case (cmd)
      ACTIVE: begin
        check(has_mode, "a row is opened before the mode is set");
        {is_open, row} = {1'b1, ba, a};
      end
      READ: fetched <= cells[a[8:0]][30:16] === row ? cells[a[8:0]][15:0] : 16'bx;
      WRITE: cells[a[8:0]] = {row, dq};
      PRECHARGE: begin
        check($time - last[ACTIVE] >= 44, "tRAS is too short");
        check($time - last[WRITE] >= 15, "tWR is too short");
        if (a[10]) is_open = 0;
      end
      REFRESH: refreshes = refreshes + 1;
      LOAD_MODE: begin
        check(refreshes >= 8, "the mode is set before 8 refreshes");
        check({ba, a} === 15'h020, "the mode is not CAS 2 with bursts of 1");
        has_mode = 1;
      end
    endcase
    last[cmd] = $time;
  end

  integer word;
  task transfer(input is_write);
    begin
      {request, write} <= {1'b1, is_write};
      address <= word * 24'h9e3779;
      write_data <= is_write ? word * 16'h6487 : 16'bx;
      @(posedge clk) while (!ack) @(posedge clk);
      request <= 0;
    end
  endtask

  // Writes without a pause, a rest, and reads with pauses: each is longer than the time between refreshes.
  initial begin
    repeat (3) @(posedge clk);
    rst <= 0;
    for (word = 0; word < WORDS; word = word + 1) transfer(1);
    repeat (2000) @(posedge clk);
    for (word = 0; word < WORDS; word = word + 1) begin
      transfer(0);
      check(read_data === word[15:0] * 16'h6487, "a word is read wrongly");
      repeat (word % 4) @(posedge clk);
    end
    $display("PASS: %0d words, %0d refreshes", WORDS, refreshes);
    $finish;
  end

  initial #300_000 check(0, "the transfers take too long");
endmodule
