// The data register for uart_rx.gsa. `data` holds the byte in the clock with `valid`.
module uart_rx_top (
  input  wire       clk,
  input  wire       rst,
  input  wire       rx,
  output reg  [7:0] data,
  output wire       valid,
  output wire       frame_error
);
  wire shift;
  reg [1:0] synced;  // the line knows nothing of our clock

  uart_rx control (.clk(clk), .rst(rst), .rx(synced[1]), .shift(shift), .valid(valid), .frame_error(frame_error));

  always @(posedge clk) begin
    synced <= rst ? 2'b11 : {synced[0], rx};
    if (shift) data <= {synced[1], data[7:1]};
  end
endmodule
