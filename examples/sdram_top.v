// The address and data registers for sdram.gsa, for 4 banks of 8,192 rows of 512 words. Tie CKE high and CS# low.
// Hold `request`, `write`, `address` and `write_data` until `ack`, which comes with `read_data`.
module sdram_top (
  input  wire        clk,
  input  wire        rst,
  input  wire        request,
  input  wire        write,
  input  wire [23:0] address,
  input  wire [15:0] write_data,
  output reg  [15:0] read_data,
  output reg         ack,
  output reg         ras_n, cas_n, we_n, dqm,
  output reg  [1:0]  ba,
  output reg  [12:0] a,
  inout  wire [15:0] dq
);
  wire [2:0] cmd;
  wire [1:0] source;
  wire mask, drive, done;
  reg driving;
  reg [15:0] written;

  sdram control (
    .clk(clk), .rst(rst), .request(request), .write(write),
    .cmd(cmd), .address(source), .dqm(mask), .drive(drive), .done(done)
  );

  always @(posedge clk) begin
    {ras_n, cas_n, we_n, dqm, driving, ack} <= {cmd, mask, drive, done};
    case (source)
      2'd0: {ba, a} <= address[23:9];
      2'd1: {ba, a} <= {address[23:22], 4'b0, address[8:0]};
      2'd2: {ba, a} <= 15'h400;  // all banks
      2'd3: {ba, a} <= 15'h020;  // the mode word: CAS latency 2, bursts of 1
    endcase
    written <= write_data;
    if (done) read_data <= dq;
  end

  assign dq = driving ? written : 16'bz;
endmodule
