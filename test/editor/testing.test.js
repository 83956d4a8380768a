import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, useWorkbench } from '../support/workbench.js';

describe('editor: Generate Tests', () => {
  const workbench = useWorkbench({
    'light.kiss2': readFileSync(new URL('../../examples/traffic_light.kiss2', import.meta.url)),
    'mine.txt': '011\n001\n',
    'seen.txt': '011 00110001\n000 00110000\n',
  });
  const panelText = (text) => workbench.webview().getByText(text).first().waitFor();
  const press = (name) => workbench.webview().getByRole('button', { name, exact: true }).click();

  /** The notes at the ends of the source's lines. */
  const marks = () =>
    workbench.page.evaluate(`[...document.querySelectorAll('.view-line span')]
    .map((span) => getComputedStyle(span, '::after').content).filter((text) => /fault/.test(text))`);

  async function choose(...picks) {
    await workbench.open('light.kiss2');
    await workbench.command('fsmith: Generate Tests');
    for (const label of picks) await workbench.pick(label);
  }

  it('shows coverage on the rows, saves a testbench, grades, replays and diagnoses', async () => {
    await choose('Tests for transition faults');
    await panelText(/266 of 266 faults detected/);
    await eventually(async () => assert.deepEqual(new Set(await marks()), new Set(['"✓ 14/14 faults"'])));
    await workbench.screenshot('tests-generated');
    await press('Save Verilog testbench');
    await workbench.shownTab('light_tb.v').waitFor();
    assert.match(workbench.read('light_tb.v'), /^module light_tb;$/m);
    await workbench.command('View: Close All Editors');

    await choose('Grade My Vectors', 'mine.txt');
    await panelText(/2 vectors in 1 test; 22 of 266 faults detected/);
    await eventually(async () => assert.ok((await marks()).includes('"✗ 8/14 faults"')));
    const row = workbench.page.locator('.view-line', { hasText: /main_slow\sall_stop/ });
    await row.locator('span > span').last().hover();
    const link = workbench.page.locator('.monaco-hover').getByText('Replay test 1, vector 2 in the diagram');
    await link.waitFor();
    await workbench.screenshot('tests-graded');
    await link.click();
    await panelText('Clock 2: main_slow → all_stop, line 19');
    await workbench.command('View: Close All Editors');

    await choose('Diagnose a Device', 'seen.txt');
    await panelText('in state main_go under 011, goes to main_go instead of main_slow');
    await eventually(async () => assert.deepEqual(await marks(), ['"✗ 1 candidate fault"']));
    await workbench.webview().getByRole('combobox').selectOption('stuck-at');
    await press('I Measured 0');
    await workbench.webview().getByRole('button', { name: 'Undo Reading' }).waitFor();
    await workbench.screenshot('tests-diagnosed');
    await workbench.page.locator('.tab', { hasText: 'light.kiss2' }).click();
    await workbench.rename('light.kiss2', 'lamp.kiss2');
    await panelText(/Diagnosis for lamp/);
    await workbench.webview().getByRole('button', { name: 'Undo Reading' }).waitFor();

    await workbench.webview().getByRole('combobox').selectOption('transition');
    await eventually(async () => assert.equal((await marks()).length, 1));
    await workbench.open('lamp.kiss2');
    await workbench.type('half a row\n');
    await eventually(async () => assert.deepEqual(await marks(), []));
  });
});
