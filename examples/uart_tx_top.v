// The data register for uart_tx.gsa. A byte is taken in a clock with both `valid` and `ready`.
module uart_tx_top (
  input  wire       clk,
  input  wire       rst,
  input  wire [7:0] data,
  input  wire       valid,
  output wire       ready,
  output wire       tx
);
  wire load, shift;
  reg [8:0] frame;

  uart_tx control (.clk(clk), .rst(rst), .valid(valid), .ready(ready), .load(load), .shift(shift));

  always @(posedge clk)
    if (rst) frame[0] <= 1'b1;
    else if (load) frame <= {data, 1'b0};
    else if (shift) frame <= {1'b1, frame[8:1]};

  assign tx = frame[0];
endmodule
