import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMachine } from '../../server/src/cli/shared/input.js';
import { ROOT } from '../support/cli.js';
import { assertVerilogConforms } from '../support/simulators.js';
import { eventually, useWorkbench } from '../support/workbench.js';

describe('editor: Explore Designs, Minimise States, Show View and the generators', () => {
  const workbench = useWorkbench({
    'traffic_light.kiss2': readFileSync(join(ROOT, 'examples/traffic_light.kiss2')),
    'twins.kiss2': '.i 1\n.o 1\n0 a a 0\n1 a b 0\n0 b a 1\n1 b <i> 0\n0 <i> a 1\n1 <i> b 0\n',
  });
  const button = (within, name) => within.getByRole('button', { name, exact: true });

  it('ranks designs, sorts them, and writes and applies one', async () => {
    await workbench.open('traffic_light.kiss2');
    await workbench.command('fsmith: Explore Designs');
    const page = workbench.webview();
    await page.getByText(/^Recommended: /).waitFor();
    assert.ok((await page.locator('.plot circle').count()) > 0);
    await workbench.screenshot('explore');

    await page.getByRole('button', { name: /Other Designs$/ }).click();
    const folded = page.locator('.tie button[aria-expanded=false]');
    while ((await folded.count()) > 0) await folded.first().click();
    await button(page, 'Flip-flops').click();
    const column = (await page.locator('thead th').allTextContents()).indexOf('Flip-flops');
    const beaten = page.locator('tbody', { hasText: 'Beaten' });
    const counts = (await beaten.locator(`td:nth-child(${column + 1})`).allTextContents()).map(Number);
    assert.ok(new Set(counts).size > 1);
    assert.deepEqual(
      counts,
      counts.toSorted((a, b) => a - b),
    );

    const row = page.locator('tr.design', { hasText: 'one-hot' });
    await button(row, 'Apply').click();
    await workbench.notification(/now use: .*encoding one-hot/).waitFor();
    await button(row, 'Write').click();
    await workbench.shownTab('traffic_light.v').waitFor();
    const design = workbench.read('traffic_light.v');
    assert.match(design, /Encoding: one-hot/);
    assertVerilogConforms(design, loadMachine(workbench.path('traffic_light.kiss2')));

    await workbench.open('traffic_light.kiss2');
    await workbench.command('fsmith: Synthesize');
    for (const label of ['Options...', 'Reset to Settings', 'Done']) await workbench.pick(label);
  });

  it('previews the states that merge, and opens the smaller table', async () => {
    await workbench.open('twins.kiss2');
    await workbench.command('fsmith: Minimise States');
    const page = workbench.webview();
    await page.getByText('3 states became 2: proved minimal.').waitFor();
    assert.deepEqual(await page.locator('td').allTextContents(), ['b', 'b, <i>']);
    await workbench.screenshot('minimise');
    await button(page, 'Open the Smaller Table').click();
    await workbench.enter('twins.min.kiss2');
    await eventually(async () => assert.match(await workbench.visibleText(), /^\.s 2$/m));
  });

  it('shows a view that follows the text, and saves it', async () => {
    await workbench.open('twins.kiss2');
    await workbench.command('fsmith: Show View');
    await workbench.pick('Structure table');
    const page = workbench.webview();
    await page.getByRole('cell', { name: '<i>' }).first().waitFor();
    await workbench.open('twins.kiss2');
    await workbench.press('Control+End');
    await workbench.type('- added a 0\n');
    await page.getByRole('cell', { name: 'added' }).first().waitFor();
    await workbench.screenshot('view');
    await button(page, 'Save CSV').click();
    await workbench.shownTab('twins.structure.csv').waitFor();
    assert.match(workbench.read('twins.structure.csv'), /^added,/m);
  });

  it('makes a detector from a pattern, under New Machine', async () => {
    await workbench.command('fsmith: New Machine');
    await workbench.pick('Pattern detector');
    const page = workbench.webview();
    await page.getByLabel('patterns').fill('stop = 1(1');
    await page.getByLabel('patterns').press('Enter');
    await page.getByText("Item 1, column 9: this '(' is not closed.").waitFor();
    await page.getByLabel('patterns').fill('stop = 110');
    await page.getByLabel('patterns').press('Enter');
    await page.getByText('stop: 110').waitFor();
    await button(page, 'Open the Table').click();
    await eventually(async () => assert.match(await workbench.visibleText(), /^\.ob stop$/m));
    await workbench.screenshot('generate');
  });
});
