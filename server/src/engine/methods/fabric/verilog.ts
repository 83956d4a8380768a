import { VERILOG_NAMES } from '../../output/hdl/identifiers.js';
import { withWaivers } from '../../output/verilog/waivers.js';
import { LOADABLE_NOTES, loadPort, programOf, unitName, type LoadableFabric } from './loadable.js';

/** The whole fabric, with a port to load its words at run time. Verilog-2001. */
export function fabricVerilog(fabric: LoadableFabric): string {
  const { inputs, outputs, modules, resetState } = fabric;
  const { wordBits, addressBits } = loadPort(fabric);
  const program = programOf(fabric).map(
    ({ address, word, cell }) => `      ${address}: program_word = ${wordBits}'b${word}; // cell ${cell}\n`,
  );
  const sizes = `INPUTS = ${inputs}, OUTPUTS = ${outputs}, MODULES = ${modules}, WIDTH = ${wordBits}`;
  const allWithPartner = 'all_high[c] & (alone | !to_partner[c^1])';
  const anyWithPartner = 'any_high[c] | (alone & to_partner[c^1])';
  const module = `module ${unitName(fabric, 'fabric', VERILOG_NAMES)} (
  input  wire clk,
  input  wire rst,
  input  wire clear,
  input  wire load,
  input  wire [${addressBits - 1}:0] address,
  input  wire [0:${wordBits - 1}] word,
  input  wire [1:${inputs}] x,
  output reg  [1:${outputs}] z
);
  localparam ${sizes}, STATE_BITS = ${resetState.length};

  function [0:WIDTH-1] program_word(input integer index);
    case (index)
${program.join('')}      default: program_word = 0;
    endcase
  endfunction

  // A cell's output, from whether all of its operands are 1 and whether any is
  function apply(input [2:0] code, input all_high, input any_high);
    case (code)
      1: apply = all_high;
      2, 5: apply = any_high;
      3, 4: apply = !any_high;
      default: apply = 0;
    endcase
  endfunction

  reg [0:12*MODULES*WIDTH-1] words;
  reg [1:OUTPUTS] held;
  integer at;

  always @(posedge clk) begin
    for (at = 0; at < 12 * MODULES; at = at + 1)
      if (rst) words[at*WIDTH +: WIDTH] <= program_word(at);
      else if (clear) words[at*WIDTH +: WIDTH] <= 0;
      else if (load && address == at[${addressBits - 1}:0]) words[at*WIDTH +: WIDTH] <= word;
    if (rst) held <= ${outputs}'b${resetState.padStart(outputs, '0')};
    else if (!load && !clear) held <= z;
  end

  reg [1:INPUTS] signals;
  reg [0:WIDTH-1] w;
  reg [0:35] codes;
  reg [0:11] all_high, any_high, to_partner;
  reg [0:1] all_linked, any_linked;
  reg alone, value;
  integer m, pair, c, k;

  always @* begin
    signals = x;
    for (k = 0; k < STATE_BITS; k = k + 1) signals[INPUTS-k] = held[OUTPUTS-k];
    z = 0;
    for (m = 0; m < MODULES; m = m + 1) begin
      all_linked = 2'b11;
      any_linked = 2'b00;
      // Five pairs of the first tier, then the one of the second
      for (pair = 0; pair < 6; pair = pair + 1) begin
        for (c = 2 * pair; c < 2 * pair + 2; c = c + 1) begin
          w = words[(12*m+c)*WIDTH +: WIDTH];
          codes[3*c +: 3] = pair < 5 ? w[INPUTS +: 3] : w[0:2];
          all_high[c] = pair < 5 ? &(signals | ~w[0:INPUTS-1]) : all_linked[c%2];
          any_high[c] = pair < 5 ? |(signals & w[0:INPUTS-1]) : any_linked[c%2];
          to_partner[c] = pair < 5 ? w[INPUTS+6] : w[OUTPUTS+3];
        end
        for (c = 2 * pair; c < 2 * pair + 2; c = c + 1) begin
          w = words[(12*m+c)*WIDTH +: WIDTH];
          // The partner's value without this cell, so that no words can close a loop
          alone = apply(codes[3*(c^1) +: 3], all_high[c^1], any_high[c^1]);
          value = apply(codes[3*c +: 3], ${allWithPartner}, ${anyWithPartner});
          for (k = 0; k < OUTPUTS; k = k + 1)
            if (pair == 5 ? w[3+k] : k / 2 == c % 2 && w[INPUTS+3+k%2]) z[k+1] = z[k+1] | value;
          if (pair < 5 && w[INPUTS+5]) begin
            all_linked[c%2] = all_linked[c%2] & value;
            any_linked[c%2] = any_linked[c%2] | value;
          end
        end
      end
    end
  end
endmodule`;
  // Its vectors count up, as the pins and the bits of a word do.
  return [...LOADABLE_NOTES.map((line) => `// ${line}`), ...withWaivers([module], ['LITENDIAN'])].join('\n');
}
