import assert from 'node:assert/strict';
import { basename, join, relative } from 'node:path';
import { usesIn } from '../../../server/src/jobs/hdl/outline.js';
import { withRegister } from '../../../server/src/jobs/hdl/survey.js';
import { scratch } from '../../support/cli.js';
import { extractor, gathered, handshake, surveyed } from '../../support/survey.js';

const instance = (module) =>
  `wire seen_${module}; ${module} the_${module} (.clk(clk), .rst(rst), .go(go), .busy(seen_${module}));`;
const names = ({ machines }) => machines.map(({ module, register }) => `${module}.${register}`).sort();
const problems = (survey) =>
  survey.problems.map(
    ({ severity, place, message }) => `${basename(place.file)}:${place.line} ${severity}: ${message}`,
  );

describe('what a Verilog text needs', () => {
  it('is its instances, packages, includes and macros, and nothing that looks like them', () => {
    const text = `\`timescale 1ns/1ps
      \`include "defs.vh"
      module top #(parameter N = \`WIDTH) (input bus::word_t a);
        import util::*;
        word_t held [3];
        function automatic word_t twice(input word_t x); endfunction
        // spare s (a);
        plain p (.a(a));
        if (N) begin : named sized #(.N(N + (1))) many [1:0] (a); end
        always @(posedge a) begin : work step(a); end
      endmodule`;
    const uses = usesIn(text).map(({ kind, name }) => `${kind} ${name}`);
    assert.deepEqual(uses, [
      'include defs.vh',
      'macro WIDTH',
      'package bus',
      'package util',
      'module plain',
      'module sized',
    ]);
  });
});

describe('gathering the files of a design', () => {
  it('takes the nearest, whatever their names, with packages and macros before their users', async () => {
    const folder = scratch({
      'soc/rtl/top.sv': '`include "inc/a.svh"\nmodule top; import outer::*; wire [`WIDTH:0] w; child c (); endmodule',
      'soc/common/inc/a.svh': 'helper h ();',
      'soc/rtl/odd_name.sv': '/*\nmodule child;\n*/\nmodule helper; endmodule',
      'soc/lib/cells.v': 'module child; top again (); endmodule',
      'archive/child.v': 'module child; endmodule',
      'soc/outer.sv': 'package outer; localparam N = inner::N; endpackage',
      'soc/inner.sv': 'package inner; localparam N = 1; endpackage',
      'soc/widths.vh': '`define WIDTH 3',
    });
    const { request, missing } = await gathered(folder, 'soc/rtl/top.sv');
    const files = request.files.map((path) => relative(folder, path));
    assert.deepEqual(files, [
      'soc/rtl/odd_name.sv',
      'soc/widths.vh',
      'soc/inner.sv',
      'soc/outer.sv',
      'soc/rtl/top.sv',
      'soc/lib/cells.v',
    ]);
    assert.deepEqual([request.includeFolders, request.top, missing], [[join(folder, 'soc/common')], 'top', []]);
  });
});

describe('the survey of a Verilog file', () => {
  it('has the machines of the modules that it uses, and not of their neighbours', async () => {
    const folder = scratch({
      'top.v': handshake('top', instance('child')) + handshake('second'),
      'lib/all.v': handshake('child') + handshake('stranger'),
    });
    assert.deepEqual(names(await surveyed(folder, 'top.v')), ['child.state', 'second.state', 'top.state']);
  });

  it('does without a module that is missing or cannot be read, and says so', async () => {
    const folder = scratch({
      'top.v': handshake(
        'top',
        `${instance('vendor')}\n${instance('absent')}\n\`ifdef NEVER\n${instance('unused')}\n\`endif`,
      ),
      'vendor.v': 'module vendor;\n  wire = ;\nendmodule',
    });
    const survey = await surveyed(folder, 'top.v');
    assert.deepEqual(names(survey), ['top.state']);
    assert.match(
      problems(survey).join('\n'),
      /^vendor.v:2 warning: Yosys: syntax.*vendor.v is left out\ntop.v:13 warning: no file defines .* absent,.*$/,
    );
  });

  it('names the line, and what is missing', async () => {
    const folder = scratch({
      'include.v': handshake('top', '`include "gone.vh"'),
      'package.sv': handshake('top', 'gone::word_t w;'),
      'other.vhd': 'entity other is end;',
    });
    assert.match(
      problems(await surveyed(folder, 'include.v'))[0],
      /^include.v:12 error: .*gone.vh.*fsmith.hdl.includeFolders$/,
    );
    assert.match(
      problems(await surveyed(folder, 'package.sv'))[0],
      /^package.sv:12 error: .*no file defines the package gone$/,
    );
    assert.match((await surveyed(folder, 'other.vhd')).problems[0].message, /this is VHDL/);
  });

  it("takes its own top's parameters, and unsaved text", async () => {
    const folder = scratch({ 'top.v': 'not saved yet' });
    const unsaved = { [join(folder, 'top.v')]: handshake('top') };
    const { machines } = await surveyed(folder, 'top.v', {
      unsaved,
      parameters: { top: { WAITS: '0' }, other: { X: '1' } },
    });
    assert.deepEqual(machines[0].machine.states, ['IDLE', 'WORK']);
  });

  it('gains a register that the user names', async () => {
    const counter = 'reg [1:0] count; always @(posedge clk) count <= rst ? 0 : count + go;';
    const before = await surveyed(scratch({ 'top.v': handshake('top', counter) }), 'top.v');
    assert.deepEqual(
      before.passedOver.map(({ register }) => register),
      ['count'],
    );
    const after = await withRegister(before, 'count', extractor);
    assert.deepEqual([names(after), after.passedOver], [['top.count', 'top.state'], []]);
    await assert.rejects(withRegister(before, 'nothing', extractor), /no register named nothing/);
  });
});
