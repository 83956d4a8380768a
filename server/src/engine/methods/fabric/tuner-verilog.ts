import { VERILOG_NAMES } from '../../output/hdl/identifiers.js';
import { withWaivers } from '../../output/verilog/waivers.js';
import { unitName, type LoadableFabric } from './loadable.js';
import { TUNER_NOTES, tunerSizes } from './tuner.js';

/** The tuning automaton, around an instance of the loadable fabric. Verilog-2001. */
export function tunerVerilog(fabric: LoadableFabric): string {
  const { inputs, outputs } = fabric;
  const { wordBits, addressBits, numberBits, noCell, firstFree } = tunerSizes(fabric);
  const at = (address: number): string => `${addressBits}'d${address}`;
  const selected = (pins: number): string => `${pins}'b${'1'.padEnd(pins, '0')} >> (number - ${numberBits}'d1)`;
  const [firstTier, secondTier] = [`word[0:${inputs + 6}]`, `word[0:${outputs + 3}]`];
  const module = `module ${unitName(fabric, 'tuned', VERILOG_NAMES)} (
  input  wire clk,
  input  wire rst,
  input  wire valid,
  input  wire [2:0] kind,
  input  wire [${numberBits - 1}:0] number,
  output wire ready,
  output wire busy,
  output wire failed,
  input  wire [1:${inputs}] x,
  output wire [1:${outputs}] z
);
  localparam [2:0] START = 1, PIN = 2, PLAIN = 3, NEGATED = 4, OR_MARK = 5, END_MARK = 6, ONE = 7;
  localparam [2:0] CELL_AND = 1, CELL_OR = 2, CELL_NOT = 3, CELL_NOR = 4, CELL_REPEAT = 5;
  localparam [3:0] IDLE = 0, WIPE = 1, READ_PIN = 2, READ_TERM = 3, STOPPED = 4,
                   WRITE_TERM = 5, WRITE_PARTNER = 6, WRITE_SUM1 = 7, WRITE_SUM2 = 8;
  localparam [${addressBits - 1}:0] NO_CELL = ${noCell};

  reg [3:0] phase;
  reg [${addressBits - 1}:0] base; // the first cell of the module that is being filled
  reg [2:0] pair; // the terms that it has already
  reg [1:${outputs}] pin;
  reg [1:${inputs}] plain_mask, negated_mask;
  reg in_term, after_or, at_end;

  // No bit is set for a pin that does not exist
  wire [1:${inputs}] named_input = ${selected(inputs)};
  wire [1:${outputs}] named_output = ${selected(outputs)};
  wire restart = valid && ready && kind == START && number == 0;

  assign ready = phase == IDLE || phase == READ_PIN || phase == READ_TERM || phase == STOPPED;
  assign failed = phase == STOPPED;
  assign busy = phase != IDLE && !failed;

  always @(posedge clk) begin
    if (rst || restart) begin
      phase <= rst ? IDLE : WIPE;
      base <= rst ? ${at(firstFree)} : ${at(0)};
    end else case (phase)
      IDLE: if (valid) phase <= kind == START ? READ_PIN : STOPPED;
      WIPE: phase <= READ_PIN;
      READ_PIN: if (valid) begin
        phase <= kind == PIN && |named_output ? READ_TERM : STOPPED;
        pin <= named_output;
        pair <= 0;
        after_or <= 0;
      end
      READ_TERM: if (valid) begin
        if (kind == OR_MARK || kind == END_MARK) begin
          if (in_term) phase <= base == NO_CELL ? STOPPED : WRITE_TERM;
          else phase <= kind == END_MARK && !after_or ? IDLE : STOPPED;
          after_or <= 1;
          at_end <= kind == END_MARK;
        end else if (kind != ONE && !((kind == PLAIN || kind == NEGATED) && |named_input)) phase <= STOPPED;
      end
      WRITE_TERM: phase <= WRITE_PARTNER;
      WRITE_PARTNER: begin
        phase <= at_end || pair == 4 ? WRITE_SUM1 : READ_TERM;
        pair <= pair + 3'd1;
      end
      WRITE_SUM1: phase <= WRITE_SUM2;
      WRITE_SUM2: begin
        phase <= at_end ? IDLE : READ_TERM;
        base <= base + ${at(12)};
        pair <= 0;
      end
      default: phase <= STOPPED;
    endcase

    if (phase == READ_PIN || phase == WRITE_PARTNER) begin
      plain_mask <= 0;
      negated_mask <= 0;
      in_term <= 0;
    end else if (phase == READ_TERM && valid) begin
      if (kind == PLAIN) plain_mask <= plain_mask | named_input;
      if (kind == NEGATED) negated_mask <= negated_mask | named_input;
      in_term <= 1;
    end
  end

  wire [2:0] inverter = |(negated_mask & (negated_mask - ${inputs}'d1)) ? CELL_NOR : CELL_NOT;
  reg [${addressBits - 1}:0] address;
  reg [0:${wordBits - 1}] word;

  // Terms take the first and the second cell of their pairs in turn, which loads the second tier evenly
  always @* begin
    address = base;
    word = 0;
    case (phase)
      WRITE_TERM: begin
        address = base + ${widened('pair, pair[0]', addressBits)};
        if (|negated_mask && !(|plain_mask)) ${firstTier} = {negated_mask, inverter, 4'b0010};
        else ${firstTier} = {plain_mask, CELL_AND, 4'b0010};
      end
      WRITE_PARTNER: begin
        address = base + ${widened('pair, !pair[0]', addressBits)};
        if (|negated_mask && |plain_mask) ${firstTier} = {negated_mask, inverter, 4'b0001};
      end
      WRITE_SUM1: begin
        address = base + ${at(10)};
        if (pair > 2) ${secondTier} = {CELL_OR, ${outputs}'b0, 1'b1};
        else ${secondTier} = {pair == 1 ? CELL_REPEAT : CELL_OR, pin, 1'b0};
      end
      WRITE_SUM2: begin
        address = base + ${at(11)};
        if (pair > 2) ${secondTier} = {CELL_OR, pin, 1'b0};
        else if (pair == 2) ${secondTier} = {CELL_REPEAT, ${outputs}'b0, 1'b1};
      end
      default: address = NO_CELL;
    endcase
  end

  // A load at no cell holds the state. In WIPE the state takes the zeros of the cells that are off.
  ${unitName(fabric, 'fabric', VERILOG_NAMES)} cells (
    .clk(clk),
    .rst(rst),
    .clear(restart || failed),
    .load((valid || busy) && phase != WIPE),
    .address(address),
    .word(word),
    .x(x),
    .z(z)
  );
endmodule`;
  return [...TUNER_NOTES.map((line) => `// ${line}`), ...withWaivers([module], ['LITENDIAN'])].join('\n');
}

/** A cell's place in its module, which has four bits, as wide as an address. */
function widened(place: string, addressBits: number): string {
  return addressBits > 4 ? `{${addressBits - 4}'b0, ${place}}` : `{${place}}`;
}
