import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { readTests } from '../../../server/src/engine/model/vectors/read.js';
import { decode } from '../../../server/src/language/common/decode.js';
import { readSource } from '../../../server/src/language/read.js';

const TABLE = '.i 1\n.o 1\n0 a b 1\n1 b a 0\n';
const CHART = 'inputs go\noutputs y\nwait go\ndo y\n';
const NO_MACHINES = {
  Verilog: '// top\nmodule top (input a, output b);\n  assign b = a;\nendmodule\n',
  VHDL: '-- top\nentity top is\n  port (a : in bit);\nend;\n',
  DOT: 'digraph g {\n  a -> b;\n}\n',
  '.bench netlist': '# c\nINPUT(a)\nOUTPUT(y)\ny = NOT(a)\n',
  PLA: '.i 2\n.o 1\n.p 2\n01 1\n1- 1\n.e\n',
  BLIF: '.model m\n.inputs a\n.outputs y\n.names a y\n0 1\n.end\n',
  VCD: '$timescale 1ns $end\n$var wire 1 ! a $end\n#0\n1!\n',
  SVG: '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>\n',
  traces: '01 -> 10\n11 -> 00\n',
};
const TESTS = {
  'suite in JSON': '{\n"sequences": [{"inputs": ["0"]}]\n}',
  'JSON file': '{"name": "x"}',
  'file of vectors': 'reset\n01 1\n10 0\n',
  CSV: 'state,go,next\nidle,1,run\nrun,0,idle\n',
};
/** Without an extension of ours, these are read. */
const IMPORTED = ['PLA', 'BLIF', 'CSV'];

describe('a file of another kind', () => {
  for (const [kind, text] of Object.entries({ ...NO_MACHINES, ...TESTS })) {
    it(`is named as ${kind} where a machine is wanted`, () => {
      for (const name of [...(IMPORTED.includes(kind) ? [] : ['']), 'm.kiss2', 'm.gsa']) {
        const messages = readSource(text, name).problems.map(({ message }) => message);
        assert.ok(messages.length === 1 && messages[0].includes(kind), messages.join('\n'));
      }
    });
  }

  for (const [kind, text] of Object.entries({ ...NO_MACHINES, 'state table': TABLE, flowchart: CHART })) {
    it(`is named as ${kind} where vectors are wanted`, () => {
      const message = new RegExp(`^f:1: this is .*${kind}.*, not a file of vectors`);
      assert.throws(() => readTests(text, 'f', { inputCount: 2, outputCount: 1 }), { message });
    });
  }

  it('is named where a machine has the extension of the other language', () => {
    assert.match(readSource(TABLE, 'm.gsa').problems[0].message, /state table, so its name should end in .kiss2/);
    assert.match(readSource(CHART, 'm.kiss2').problems[0].message, /flowchart, so its name should end in .gsa/);
  });

  it('is not seen in a machine with a mistake', () => {
    for (const [name, text] of [
      ['m.kiss2', '0 1 0 1\n11 0 1 0\n1 1 1 1\n'],
      ['m.kiss2', '.i 1\n.o 1\n0,a,b,1\n1,b,a,0\n'],
      ['m.gsa', 'do a, b\ndo c, d\nif\n'],
    ]) {
      const { problems } = readSource(text, name);
      assert.ok(problems.length > 0 && problems.every(({ message }) => !message.startsWith('this is')), text);
    }
  });

  it('is named where it is no text', () => {
    const messageOf = (bytes) => decode(Buffer.from(bytes, 'latin1')).problems[0].message;
    assert.match(messageOf('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'), /a PNG image/);
    assert.match(messageOf('PK\x03\x04\x14\0a.txt'), /a ZIP archive/);
    assert.match(messageOf('PK\x03\x04\x14\0xl/workbook.xml'), /a workbook; save its sheet as CSV/);
    assert.match(messageOf(gzipSync(TABLE)), /an archive/);
  });
});
