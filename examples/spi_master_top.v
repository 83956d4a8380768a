// The data register for spi_master.gsa. A word is taken in a clock with both `valid` and `ready`, and `received`
// holds the answer from `done` until the next one is taken.
module spi_master_top #(parameter BITS = 8) (
  input  wire            clk,
  input  wire            rst,
  input  wire [BITS-1:0] data,
  input  wire            valid,
  output wire            ready,
  output reg  [BITS-1:0] received,
  output wire            done,
  output reg             cs_n,
  output reg             sclk,
  output reg             mosi,
  input  wire            miso
);
  wire next_cs_n, next_sclk, load, shift;

  spi_master control (
    .clk(clk), .rst(rst), .valid(valid), .ready(ready), .done(done),
    .cs_n(next_cs_n), .sclk(next_sclk), .load(load), .shift(shift)
  );

  always @(posedge clk) begin
    if (load) received <= data;
    else if (shift) received <= {received[BITS-2:0], miso};
    // The pins come from registers, so that they have no glitches.
    {cs_n, sclk, mosi} <= {next_cs_n, next_sclk, received[BITS-1]};
  end
endmodule
