import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { fsmith, ROOT } from '../support/cli.js';
import { machineOf, randomMachine } from '../support/machines.js';
import { assertVerilogConforms } from '../support/simulators.js';
import { eventually, useWorkbench } from '../support/workbench.js';

const ROWS = '0 dark dark 0\n1 dark lit 0\n0 lit lit 1\n1 lit dark 1\n';
const TOGGLE = `.i 1\n.o 1\n${ROWS}`;
const VERILOG = /^Verilog$/;
const VERILOG_NETLIST = /^Verilog netlist$/;

describe('editor: Synthesize and Estimate LUTs', () => {
  const workbench = useWorkbench({
    'traffic_light.kiss2': readFileSync(join(ROOT, 'examples/traffic_light.kiss2')),
    'broken.kiss2': TOGGLE.replace('1 lit dark 1\n', '1 lit dark'),
    'taken.kiss2': TOGGLE,
    'taken.v': '// mine\n',
    'edited.kiss2': TOGGLE,
    'edited.v': '',
    'named.kiss2': TOGGLE,
    'blocked.kiss2': TOGGLE,
    // The longest search on this is still running when the test cancels it.
    'large.kiss2': writeKiss2(randomMachine(1, { states: 40, inputs: 8, outputs: 8, loose: 0 })),
    'notes.txt': 'No table here.\n',
  });
  const button = (within, name) => within.getByRole('button', { name, exact: true });

  async function synthesize(...picks) {
    await workbench.command('fsmith: Synthesize');
    for (const label of picks) await workbench.pick(label);
  }

  it('shows a diagnostic, refuses the table, and builds it once it is mended but not saved', async () => {
    await workbench.open('broken.kiss2');
    await workbench.editor.locator('.squiggly-error').first().waitFor();
    await synthesize();
    await workbench.notification('broken.kiss2 has 1 error. Line 6').waitFor();
    await workbench.page.locator('.markers-panel').getByText('field-count').waitFor();
    await workbench.screenshot('synthesize-error');

    await workbench.open('broken.kiss2');
    await workbench.press('Control+End');
    await workbench.type(' 1');
    await synthesize(VERILOG);
    await workbench.shownTab('broken.v').waitFor();
    await workbench.notification(/broken\.v is proved against the table: \d+ LUTs?/).waitFor();
    assertVerilogConforms(workbench.read('broken.v'), machineOf(ROWS, { name: 'broken' }));
    assert.ok(workbench.read('broken.kiss2').endsWith('dark'));
  });

  it('writes what the command line writes, and remembers the options', async () => {
    await workbench.open('traffic_light.kiss2');
    await synthesize('Options', 'Encoding', 'gray', 'Safe: off', 'Seed');
    await workbench.answer('The same seed', '7');
    await workbench.quickInput.getByText('seed 7').waitFor();
    await workbench.screenshot('synthesize-options');
    await workbench.pick('Done');
    await workbench.pick(/^VHDL$/);
    await workbench.shownTab('traffic_light.vhd').waitFor();
    const flags = ['--format', 'vhdl', '--encoding', 'gray', '--safe', '--seed', '7'];
    assert.equal(
      workbench.read('traffic_light.vhd'),
      fsmith(['synth', workbench.path('traffic_light.kiss2'), ...flags]).stdout,
    );

    // With the keyboard in the design, the command still finds its table.
    await workbench.enter('traffic_light.vhd');
    await synthesize();
    await workbench.quickInput.getByText('target lut6, encoding gray, safe, seed 7').waitFor();
    await workbench.quickInput.locator('.monaco-list-row.focused', { hasText: /^VHDL\s*readable/ }).waitFor();
    await workbench.screenshot('synthesize-picker');
    for (const label of ['Options', 'Reset to Settings']) await workbench.pick(label);
    await workbench.quickInput.getByText('Encoding: auto').waitFor();
  });

  it('estimates the LUTs that the command line counts, for the target in the settings', async () => {
    workbench.configure({ 'fsmith.synthesis.target': 'ice40', 'fsmith.synthesis.effort': 'quick' });
    const flags = ['--target', 'ice40', '--effort', 'quick', '--json'];
    const { luts, depth } = JSON.parse(fsmith(['estimate', workbench.path('traffic_light.kiss2'), ...flags]).stdout);
    await workbench.open('traffic_light.kiss2');
    const figures = workbench.notification('(target ice40, effort quick)').first();
    await eventually(async () => {
      await workbench.command('fsmith: Estimate LUTs');
      await figures.waitFor({ timeout: 20_000 });
    });
    assert.match(await figures.innerText(), new RegExp(`: ${luts} LUTs, depth ${depth},`));
    await workbench.screenshot('estimate');
  });

  it('asks before it replaces a file', async () => {
    await workbench.open('taken.kiss2');
    const question = workbench.notification('taken.v exists already');
    await synthesize(VERILOG);
    await question.waitFor();
    await workbench.screenshot('synthesize-replace');
    await workbench.command('Notifications: Clear All Notifications');
    await question.waitFor({ state: 'detached' });
    await synthesize(VERILOG);
    await button(question, 'Open Without Saving').click();
    await workbench.enter('Untitled');
    await eventually(async () => assert.match(await workbench.visibleText(), /module taken/));
    await workbench.command('View: Revert and Close Editor');
    await synthesize(VERILOG);
    await button(question, 'Save As...').click();
    await workbench.answer('Save As', workbench.path('other.v'));
    await workbench.shownTab('other.v').waitFor();
    assert.match(workbench.read('other.v'), /module taken/);
    assert.equal(workbench.read('taken.v'), '// mine\n');

    await synthesize(VERILOG);
    await button(question, 'Replace').click();
    await workbench.shownTab('taken.v').waitFor();
    assert.equal(workbench.read('taken.v'), workbench.read('other.v'));
  });

  it('asks before it replaces unsaved text, and Undo brings that back', async () => {
    await workbench.open('edited.v');
    await workbench.type('// my edit');
    await workbench.open('edited.kiss2');
    await synthesize(VERILOG);
    await button(workbench.notification('edited.v has unsaved changes'), 'Replace').click();
    await workbench.notification('edited.v is proved').waitFor();
    assert.match(workbench.read('edited.v'), /module edited/);
    await workbench.enter('edited.v');
    await workbench.press('Control+z');
    await eventually(async () => assert.equal(await workbench.visibleText(), '// my edit'));
  });

  it('keeps the design where its file cannot be written', async () => {
    mkdirSync(workbench.path('blocked.v'));
    await workbench.open('blocked.kiss2');
    await synthesize(VERILOG);
    await button(workbench.notification('blocked.v exists already'), 'Replace').click();
    await workbench.notification('it is a folder').waitFor();
    await workbench.enter('Untitled');
    await eventually(async () => assert.match(await workbench.visibleText(), /module blocked/));
  });

  it('writes SystemVerilog under a module name that is picked for that file alone', async () => {
    await workbench.open('named.kiss2');
    await synthesize('Options', 'Module name');
    await workbench.answer('The name of the module', 'lamp_ctrl');
    await workbench.pick('Done');
    await workbench.quickInput.getByText('module name lamp_ctrl').waitFor();
    await workbench.screenshot('synthesize-languages');
    await workbench.pick(/^SystemVerilog$/);
    await workbench.shownTab('named.sv').waitFor();
    assert.match(workbench.read('named.sv'), /module lamp_ctrl \(.*always_ff/s);

    await workbench.open('taken.kiss2');
    await synthesize();
    await workbench.quickInput.getByText('Options...').waitFor();
    assert.doesNotMatch(await workbench.quickInput.innerText(), /lamp_ctrl/);
    await workbench.press('Escape');
  });

  it('builds untitled text into an untitled editor', async () => {
    await workbench.command('File: New Untitled Text File');
    await workbench.editor.and(workbench.page.locator('.focused')).waitFor();
    await workbench.type(TOGGLE);
    await synthesize(VERILOG_NETLIST);
    await workbench.notification(/Untitled-\d is proved/).waitFor();
    await workbench.enter('Made by fsmith');
    await eventually(async () => assert.match(await workbench.visibleText(), /module machine[ _]/));
  });

  it('offers the best design so far after Cancel', async () => {
    await workbench.open('large.kiss2');
    await synthesize('Options', 'Effort', 'max', 'Done', VERILOG_NETLIST);
    const progress = workbench.notification('Synthesizing large.kiss2');
    await progress.waitFor();
    await workbench.screenshot('synthesize-progress');
    await button(progress, 'Cancel').click();
    const offer = workbench.notification(/The best design so far has \d+ LUTs/);
    await offer.waitFor();
    assert.ok(!existsSync(workbench.path('large.v')));
    await button(offer, 'Use It').click();
    await workbench.shownTab('large.v').waitFor();
    assert.match(workbench.read('large.v'), /module large/);
    await synthesize('Options', 'Reset to Settings');
    await workbench.quickInput.getByText('target lut6', { exact: true }).waitFor();
  });

  it('says what to open where there is no table', async () => {
    await workbench.open('notes.txt');
    await workbench.command('fsmith: Estimate LUTs');
    assert.match(await workbench.notification('table').innerText(), /Open a state table or a flowchart/);
  });
});
