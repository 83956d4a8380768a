import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import { soundChart } from '../support/flowcharts.js';
import { READER } from '../support/reader-chart.js';
import { assertVerilogConforms } from '../support/simulators.js';
import { eventually, useWorkbench } from '../support/workbench.js';

const MULTIPLIER = readFileSync(join(ROOT, 'examples/multiplier.gsa'), 'utf8');

describe('editor: flowcharts', () => {
  const workbench = useWorkbench({
    'multiplier.gsa': MULTIPLIER,
    'drawn.gsa': MULTIPLIER,
    'reader.gsa': READER.replace('tick && sel_n', 'late'),
    'unit.gsa': '3\n0 Begin 1 0\n1 x1 2 1\n2 Y1 3 0\n3 End 0 0\n',
    'pulse.gsa':
      'const WIDTH = 1000\ninputs go\noutputs on, off\nassert never on && off\n' +
      'loop {\n  wait go\n  do on for WIDTH\n  do off\n}\n',
    'unit.mic': 'Y0\nY1 y1 y2\n',
  });
  const find = (selector, options) => workbench.webview().locator(selector, options);
  const node = (text) =>
    find('.node')
      .filter({ has: workbench.page.getByText(text, { exact: true }) })
      .filter({ has: workbench.page.locator('text') });
  const marked = (item, mark) => item.and(find(`.${mark}`)).waitFor({ state: 'attached' });
  const control = (name) => workbench.webview().getByRole('button', { name, exact: true });

  it('goes from a flowchart to Verilog and to tests', async () => {
    await workbench.open('multiplier.gsa');
    await eventually(async () => assert.match(await workbench.visibleText(), /a2:\s*while !zero/));
    await workbench.command('fsmith: Synthesize');
    await workbench.pick(/^Verilog$/);
    await workbench.shownTab('multiplier.v').waitFor();
    assertVerilogConforms(workbench.read('multiplier.v'), soundChart(MULTIPLIER).machine);

    await workbench.open('multiplier.gsa');
    await workbench.command('fsmith: Generate Tests');
    await workbench.pick('Tests for transition faults');
    await workbench
      .webview()
      .getByText(/100(\.0+)?%/)
      .first()
      .waitFor();
    await workbench.screenshot('flowchart-tests');
  });

  it('writes a chart with a counter, with the parameter and the assertions that are picked', async () => {
    await workbench.open('pulse.gsa');
    await workbench.command('fsmith: Synthesize');
    for (const label of ['Options', 'Parameters of the HDL: none']) await workbench.pick(label);
    await workbench.quickInput.locator('.monaco-list-row', { hasText: /^WIDTH/ }).click();
    await workbench.quickInput.getByRole('button', { name: 'OK' }).click();
    for (const label of ['Assertions: off', 'Done', /^SystemVerilog$/]) await workbench.pick(label);
    await workbench.notification(/pulse\.sv is proved.*1 counter/).waitFor();
    assert.match(workbench.read('pulse.sv'), /parameter .*WIDTH = 1000.*assert/s);

    await workbench.command('fsmith: Synthesize');
    for (const label of ['Options', 'Reset to Settings']) await workbench.pick(label);
  });

  it('draws it, links it to the text both ways, simulates it, and switches to the states', async () => {
    await workbench.open('drawn.gsa');
    await workbench.command('fsmith: Show Diagram');
    await node('zero').waitFor();
    await workbench.press('Control+End', 'ArrowUp');
    await marked(node('done'), 'selected');
    await node('shift').locator('text').click();
    await workbench.page.locator('.active-line-number', { hasText: /^11$/ }).waitFor();

    await control('Simulate').click();
    await control('start').click();
    await control('Clock').click();
    await control('odd').click();
    await marked(node('a2'), 'current');
    await marked(node('add'), 'taken');
    await workbench.screenshot('flowchart-simulation');
    await control('States').click();
    await marked(find('.node.state', { hasText: 'a2' }).first(), 'current');
    await control('States').click();
    await marked(node('add'), 'taken');
  });

  it('skips a delay, takes a number, and replays a failed assertion', async () => {
    const report = (text) => find('.report', { hasText: text }).waitFor();
    await workbench.open('reader.gsa');
    await workbench.command('fsmith: Show Diagram');
    await node('for WARM').waitFor();
    await control('Simulate').click();
    await report('clock 1 of 50,000');
    await control('Skip').click();
    await report('Clock 50,001: a2 → a2');
    await control('go').click();
    const op = workbench.webview().getByRole('textbox', { name: 'op', exact: true });
    await op.fill('4');
    await op.press('Enter');
    await report('give 0 to 3');
    await op.fill('0b10');
    await op.press('Enter');
    await marked(node('cmd = FETCH'), 'taken');
    assert.deepEqual(await find('.plot .output text').allTextContents(), ['7', '6']);
    await workbench.screenshot('flowchart-delay');

    await workbench.open('reader.gsa');
    await workbench.press('Control+Home', 'F8', 'Escape', 'Control+.');
    await workbench.page.locator('.action-widget', { hasText: 'Replay in the diagram' }).waitFor();
    await workbench.press('Enter');
    await report('The assertion in line 7 fails. Clock 50,302');
    await marked(node('late'), 'taken');
    await workbench.screenshot('flowchart-assertion');
  });

  it('reads a numbered chart with its side file', async () => {
    await workbench.open('unit.gsa');
    await workbench.command('fsmith: Show Diagram');
    await find('.node.operator', { hasText: 'Y1: y1 y2' }).waitFor();
    await workbench.screenshot('flowchart-numbered');
  });
});
