// A transmitter at 115,200 baud for uart_rx_top.v. It is also 4% fast and 4% slow, which only samples in the middle survive.
`timescale 1ns / 1ps
module uart_rx_bench;
  localparam real BIT = 1e9 / 115200;

  reg clk = 0, rst = 1, rx = 1;
  wire [7:0] data;
  wire valid, frame_error;
  uart_rx_top dut (.clk(clk), .rst(rst), .rx(rx), .data(data), .valid(valid), .frame_error(frame_error));
  always #41.667 clk = !clk;

  task check(input holds, input [8*40:1] fault);
    if (holds !== 1) begin $display("FAIL at %0d ns: %0s", $time, fault); $finish; end
  endtask

  integer bytes = 0, errors = 0, place;
  reg [7:0] last;
  always @(posedge clk) begin
    if (valid) {bytes, last} <= {bytes + 32'd1, data};
    if (frame_error) errors <= errors + 1;
  end

  task drive(input [9:0] frame, input real length);
    for (place = 0; place < 10; place = place + 1) begin
      rx = frame[place];
      #(length);
    end
  endtask

  integer sent = 0;
  task send(input [7:0] value, input real length);
    begin
      drive({1'b1, value, 1'b0}, length);
      sent = sent + 1;
      check(bytes == sent && last === value, "a byte is lost or wrong");
    end
  endtask

  initial begin
    @(posedge clk) rst <= 0;
    #1234 repeat (3) send($random, BIT);
    repeat (2) send(8'h55, 0.96 * BIT);
    repeat (2) send(8'h55, 1.04 * BIT);
    rx = 0;
    #(0.4 * BIT) rx = 1;
    #(11 * BIT) check(bytes == sent && errors == 0, "a glitch is taken for a start bit");
    repeat (3) drive(0, BIT);
    rx = 1;
    #(BIT) check(bytes == sent && errors == 1, "a break is not one frame error");
    send(8'hc3, BIT);
    $display("PASS: %0d bytes", bytes);
    $finish;
  end
endmodule
