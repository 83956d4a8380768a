import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cursorAt, placesOfItem, readingOf, shifted } from '../../client/src/hdl/drawing.js';
import { hdlSettings } from '../../client/src/hdl/settings.js';
import { originOf, showingOf } from '../../client/src/hdl/showing.js';
import { withProblems } from '../../server/src/engine/output/diagram/marks.js';
import { edgeId, stateGraph, stateNodeId } from '../../server/src/engine/output/diagram/state-graph.js';
import { failed } from '../../server/src/jobs/hdl/survey.js';
import { ROOT, scratch } from '../support/cli.js';
import { surveyed } from '../support/survey.js';

const DMA = readFileSync(join(ROOT, 'test/fixtures/verilog/dma_channel.v'), 'utf8');

describe('the diagram of a machine in Verilog', () => {
  let survey, extracted, file;
  before(async () => {
    const folder = scratch({ 'dma.v': DMA });
    file = join(folder, 'dma.v');
    survey = await surveyed(folder, 'dma.v');
    [extracted] = survey.machines;
  });

  it('draws and marks a state that reset does not lead to', () => {
    const { machine, problems } = readingOf(extracted, extracted.findings);
    const marked = withProblems(stateGraph(machine), problems).nodes.filter(({ severity }) => severity);
    assert.deepEqual(
      marked.map(({ title, severity }) => [title, severity]),
      [['RETRY', 'warning']],
    );
  });

  it("gives an edge's whole condition in names, with its line", () => {
    const { edges } = stateGraph(readingOf(extracted, []).machine, { rowsInWords: true });
    assert.ok(edges.some(({ tooltip }) => tooltip === 'WRITE → READ\nline 22: ack & !last'));
  });

  it('leads from a state to its label, and from an edge to its statement', () => {
    const lineOf = (id) => placesOfItem(extracted, id)[0].line;
    assert.equal(lineOf(stateNodeId('WRITE')), 20);
    assert.equal(lineOf(stateNodeId('RETRY')), 23);
    assert.equal(lineOf(edgeId(stateNodeId('WRITE'), stateNodeId('READ'))), 22);
    assert.equal(lineOf('start'), 9);
  });

  it('selects what the cursor is on', () => {
    const { states, rows } = extracted.machine;
    const selected = (line, column, word, path = file) => {
      const cursor = cursorAt(extracted, { file: path, line, column }, word);
      return [cursor.word, ...new Set(cursor.rows.map((row) => `${states[rows[row].from]}>${states[rows[row].to]}`))];
    };
    assert.deepEqual(selected(20, 7, 'WRITE'), ['WRITE']);
    assert.deepEqual(selected(21, 35, 'FINISH'), ['FINISH', 'WRITE>FINISH']);
    assert.deepEqual(selected(22, 24, 'state'), ['state', 'WRITE>READ']);
    assert.deepEqual(selected(19, 9, 'if'), ['if', 'READ>WRITE']);
    assert.deepEqual(selected(29, 3, 'assign'), ['']);
    assert.deepEqual(selected(22, 24, 'state', 'other.v'), ['']);
  });

  it('moves its places with the edits that it has not seen', () => {
    const lineAfter = (edit) => shifted({ file, line: 10, column: 5 }, [{ file, endColumn: 1, ...edit }]).line;
    assert.equal(lineAfter({ line: 10, endLine: 10, added: 2 }), 12);
    assert.equal(lineAfter({ line: 10, endLine: 10, endColumn: 30, added: 2 }), 10);
    assert.equal(lineAfter({ line: 2, endLine: 5, added: -3 }), 7);
    assert.equal(lineAfter({ line: 8, endLine: 14, added: -6 }), 8);
    assert.equal(lineAfter({ file: 'other.v', line: 1, endLine: 1, added: 2 }), 10);
  });

  it('follows a renamed machine, but does not turn to another', () => {
    assert.equal(showingOf(survey, 'dma_channel.old', failed('broken')).extracted, extracted);
    assert.match(showingOf(survey, 'dma_channel.gone', survey).failure.message, /no machine dma_channel.gone/);
  });

  it('says how the machine starts, or why there is none', () => {
    const originIn = (found) => originOf(found, showingOf(found, 'dma_channel.state'), 'dma_channel.state');
    assert.deepEqual(originIn(survey).remarks, ['Starts in IDLE when rst_n is 0 (asynchronous reset).']);
    const { labels, failure } = originIn(failed('Yosys: syntax error', { file, line: 3 }));
    assert.deepEqual([labels, failure], [['dma_channel.state'], 'dma.v:3: Yosys: syntax error.']);
  });
});

describe('the settings for Verilog', () => {
  const read = (values, isTrusted = true) => hdlSettings((name) => values[name], resolve('/project'), isTrusted);

  it('name a program only in a trusted workspace', () => {
    assert.equal(read({ yosys: 'tools/yosys' }).yosys, resolve('/project/tools/yosys'));
    assert.equal(read({ yosys: 'yosys' }).yosys, 'yosys');
    assert.equal(read({ yosys: 'yosys' }, false).yosys, undefined);
    const { capabilities } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    assert.deepEqual(capabilities.untrustedWorkspaces.restrictedConfigurations, ['fsmith.hdl.yosys']);
  });

  it('take numbers, and name a setting that holds nonsense', () => {
    assert.deepEqual(read({ parameters: { uart: { WIDTH: 8 } } }).parameters, { uart: { WIDTH: '8' } });
    assert.throws(() => read({ parameters: { WIDTH: 8 } }), /fsmith.hdl.parameters must be like/);
    assert.throws(() => read({ defines: ['FPGA'] }), /fsmith.hdl.defines must be like/);
    assert.throws(() => read({ includeFolders: 'inc' }), /fsmith.hdl.includeFolders must be like/);
  });
});
