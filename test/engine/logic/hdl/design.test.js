import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { readDesign } from '../../../../server/src/engine/logic/hdl/design.js';
import { parseNetlist } from '../../../../server/src/engine/logic/hdl/netlist.js';
import { wordAlgebra } from '../../../../server/src/engine/model/circuit/algebra.js';
import { scratch } from '../../../support/cli.js';
import { elaborate } from '../../../support/extraction.js';
import { runTool } from '../../../support/simulators.js';

async function designOf(text, options) {
  const netlist = parseNetlist(await elaborate({ files: ['m.v'], unsaved: { 'm.v': text }, ...options }));
  return readDesign(netlist, netlist.tops[0]);
}

const BINARY = '+ - * & | ^ ~^ && || == != === !== < <= > >= << >> <<< >>>'.split(' ');
const UNARY = '- ~ ! & | ^ ~^ ~&'.split(' ');
const EXPRESSIONS = [
  ...BINARY.flatMap((operator) => [`a ${operator} b`, `$signed(a) ${operator} $signed(b)`]),
  ...UNARY.flatMap((operator) => [`${operator}a`, `${operator}$signed(b)`]),
  ...['a[b]', 'a[b +: 2]', 'a[b -: 3]', 'a[$signed(b) +: 3]', 'b ? a : ~a', 'rom[b]', 'chosen', 'placed'],
];

describe('a Verilog module as a graph', () => {
  it('gives every operator the value that Icarus gives it, and a free value for x', async () => {
    const text = `module m(input [4:0] a, input [2:0] b, output [${7 * EXPRESSIONS.length - 1}:0] y);
      reg [6:0] rom [1:6], chosen, placed;
      integer i;
      initial for (i = 1; i < 6; i = i + 1) rom[i] = 19 * i;
      always @* casez (a) 5'b1????: chosen = 1; 5'b?1???: chosen = 2; 3, 4: chosen = b; default: chosen = 9; endcase
      always @* begin placed = 7'h55; placed[b +: 2] = a; end
      ${EXPRESSIONS.map((expression, at) => `assign y[${7 * at} +: 7] = ${expression};`).join('\n')}
    endmodule`;
    const bench = `module bench; reg [7:0] x; wire [${7 * EXPRESSIONS.length - 1}:0] y; m dut(x[7:3], x[2:0], y);
      integer i; initial for (i = 255; i >= 0; i = i - 1) begin x = i; #1 $display("%b %b", x, y); end endmodule`;
    const folder = scratch({ 'm.v': text, 'bench.v': bench });
    runTool(folder, 'iverilog', ['-o', 'bench', 'm.v', 'bench.v']);
    const lines = runTool(folder, 'vvp', ['bench']).trim().split('\n');
    const { graph, sources, ports, edges } = await designOf(text);
    const [a, b, y] = ports.map(({ nets }) => nets.toReversed());
    const random = new Random(1);
    assert.equal(lines.length, 256);
    for (const [x, expected] of lines.map((line) => line.split(' '))) {
      const inputs = sources.map(({ kind, net }) =>
        kind === 'port' ? -Number(x[[...a, ...b].indexOf(net)]) : random.bits(),
      );
      const words = graph.evaluate(
        wordAlgebra,
        inputs,
        y.map((net) => edges[net]),
      );
      const actual = words.map((word) => (word === 0 ? '0' : word === -1 ? '1' : 'x')).join('');
      const byExpression = (bits) =>
        bits
          .match(/.{7}/g)
          .reverse()
          .map((word, at) => `${x}: ${EXPRESSIONS[at]} is ${word}`);
      assert.deepEqual(byExpression(actual), byExpression(expected));
    }
  });

  it('gives flip-flops their clocks, resets and initial values, through instances and a library', async () => {
    const text = `module m(input clk, input rst_n, input d, output reg [1:0] p = 2'b10, output q);
      always @(negedge clk or negedge rst_n) if (!rst_n) p <= 2'b01; else p <= {p[0], d};
      FD flop(.C(clk), .D(p[1]), .Q(q));
    endmodule`;
    const library =
      'module FD(input C, D, output reg Q); always @(posedge C) Q <= D; endmodule module UNUSED(input a); endmodule';
    const { flipFlops, ports, edges } = await designOf(text, { library });
    const [clk, reset, d, p0] = ports.map(({ nets }) => edges[nets[0]]);
    const p1 = edges[ports[3].nets[1]];
    const timingOf = (edge) => {
      const { clock, forced, initial } = flipFlops.find(({ next }) => next === edge);
      return [clock, forced, initial];
    };
    assert.deepEqual([p1, d, p0].map(timingOf), [
      [clk, undefined, undefined],
      [clk ^ 1, { when: reset ^ 1, value: 1 }, 0],
      [clk ^ 1, { when: reset ^ 1, value: 0 }, 1],
    ]);
  });

  it('says why a signal is free, and keeps a large array a memory', async () => {
    const { sources, graph } =
      await designOf(`module m(input clk, input [7:0] a, output [7:0] word, part, output open, loop, far, both);
      reg [7:0] ram [0:255];
      always @(posedge clk) ram[a] = ~a;
      assign word = ram[a], part = a / word, loop = ~loop, both = a[0] & a[1], both = a[2] & a[3];
      elsewhere part_of_it(a[0], far);
    endmodule`);
    const reasons = new Set(sources.map(({ reason }) => reason));
    const wanted = [
      /read from a memory/,
      /\$div cell/,
      /combinational loop/,
      /module elsewhere/,
      /no driver/,
      /more than one/,
    ];
    for (const pattern of wanted) assert.match([...reasons].join(), pattern);
    assert.ok(graph.size < 1000);
  });
});
