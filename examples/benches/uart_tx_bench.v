// A receiver at 115,200 baud for uart_tx_top.v. It knows only the time, and wants each edge within 5% of a bit of its place.
`timescale 1ns / 1ps
module uart_tx_bench;
  localparam real BIT = 1e9 / 115200;
  localparam BYTES = 8;

  reg clk = 0, rst = 1, valid = 0;
  reg [7:0] data, sent [0:BYTES-1];
  wire ready, tx;
  uart_tx_top dut (.clk(clk), .rst(rst), .data(data), .valid(valid), .ready(ready), .tx(tx));
  always #41.667 clk = !clk;

  task check(input holds, input [8*40:1] fault);
    if (holds !== 1) begin $display("FAIL at %0d ns: %0s", $time, fault); $finish; end
  endtask

  // The first bytes follow each other at once, and the others after a pause.
  integer given;
  initial begin
    @(posedge clk) rst <= 0;
    for (given = 0; given < BYTES; given = given + 1) begin
      if (given > 4) repeat (1500) @(posedge clk);
      sent[given] = given == 0 ? 8'h55 : $random;
      {valid, data} <= {1'b1, sent[given]};
      @(posedge clk) while (!ready) @(posedge clk);
      {valid, data} <= {1'b0, 8'bx};
    end
  end

  integer taken, place;
  reg [9:0] frame;
  initial begin
    for (taken = 0; taken < BYTES; taken = taken + 1) begin
      wait (tx === 0) frame = {1'b1, sent[taken], 1'b0};
      for (place = 0; place < 10; place = place + 1) begin
        #(0.05 * BIT) check(tx === frame[place], "a bit is wrong as it begins");
        #(0.90 * BIT) check(tx === frame[place], "a bit is wrong as it ends");
        if (place < 9) #(0.05 * BIT);
      end
    end
    #(0.1 * BIT) check(ready && tx, "the line is not idle at the end");
    $display("PASS: %0d bytes", BYTES);
    $finish;
  end

  initial #(20 * BYTES * BIT) check(0, "bytes are missing");
endmodule
