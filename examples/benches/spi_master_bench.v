// A device in mode 0 for spi_master_top.v. It takes up to 1 MHz, answers after 300 ns, and rests 2 us between words.
`timescale 1ns / 1ps
module spi_master_bench;
  localparam WORDS = 8;

  reg clk = 0, rst = 1, valid = 0, miso;
  reg [7:0] data;
  wire [7:0] received;
  wire ready, done, cs_n, sclk, mosi;
  spi_master_top dut (
    .clk(clk), .rst(rst), .data(data), .valid(valid), .ready(ready), .received(received), .done(done),
    .cs_n(cs_n), .sclk(sclk), .mosi(mosi), .miso(miso)
  );
  always #41.667 clk = !clk;

  task automatic check(input holds, input [8*40:1] fault);
    if (holds !== 1) begin $display("FAIL at %0d ns: %0s", $time, fault); $finish; end
  endtask

  reg [7:0] heard, answer;
  integer edges = 0;
  realtime moved = -1e6, changed = -1e6;  // when sclk or cs_n last did, and mosi

  task automatic after(input real least, input [8*40:1] fault);
    begin
      check($realtime - moved >= least, fault);
      moved = $realtime;
    end
  endtask

  always @(negedge cs_n) if (!rst) begin
    after(2000, "the rest between words is too short");
    {edges, answer} = {32'd0, 8'h5a ^ data};
  end
  always @(posedge sclk) if (!rst) begin
    after(500, "sclk is low too briefly");
    check(!cs_n, "sclk rises outside a word");
    check($realtime - changed >= 400, "mosi changes just before sclk rises");
    {edges, heard} = {edges + 32'd1, heard[6:0], mosi};
  end
  always @(negedge sclk) if (!rst) after(500, "sclk is high too briefly");
  always @(posedge cs_n) if (!rst) begin
    after(500, "cs_n rises too early");
    check(edges == 8, "a word is not 8 bits");
  end
  always @(mosi) begin
    changed = $realtime;
    #1 if (!rst) check(!sclk, "mosi changes while sclk is high");
  end
  always @(negedge cs_n, negedge sclk) begin
    miso = 1'bx;
    #300 miso = answer[7 - edges];
  end

  initial begin
    repeat (3) @(posedge clk);
    rst <= 0;
    repeat (WORDS) begin
      valid <= 1;
      data <= $random;
      @(posedge clk) while (!ready) @(posedge clk);
      valid <= 0;
      @(posedge clk) while (!done) @(posedge clk);
      check(heard === data, "the device heard another word");
      check(received === answer, "the answer is wrong");
    end
    #1000 $display("PASS: %0d words", WORDS);
    $finish;
  end

  initial #(WORDS * 12000) check(0, "the words take too long");
endmodule
