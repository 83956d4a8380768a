import assert from 'node:assert/strict';
import { writeKiss2 } from '../../server/src/engine/output/machine/kiss2.js';
import { randomMachine } from '../support/machines.js';
import { eventually, useWorkbench } from '../support/workbench.js';

const RING = '.i 1\n.o 2\n0 a a 00\n1 a b 01\n0 b b 01\n1 b c 10\n- c a 11\n';
const CODED = `${RING}.e\n`.replace('0 a a', '.code a 11\n.code b 00\n.code c 10\n0 a a');

describe('editor: few choices first', () => {
  const workbench = useWorkbench({
    'ring.kiss2': RING,
    'coded.kiss2': CODED,
    'overridden.kiss2': CODED,
    'tangle.kiss2': writeKiss2(randomMachine(2, { states: 12, inputs: 3, outputs: 3 })),
  });
  const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
  const row = (text) => workbench.quickInput.locator('.monaco-list-row', { hasText: text });
  const clipped = () =>
    workbench.quickInput
      .locator('.monaco-list-row .monaco-icon-label-container')
      .evaluateAll((lines) =>
        lines.filter((line) => line.scrollWidth > line.clientWidth).map((line) => line.innerText),
      );

  async function synthesize(file, ...picks) {
    await workbench.open(file);
    await workbench.command('fsmith: Synthesize');
    for (const label of picks) await workbench.pick(label);
  }

  it('opens Explore on the designs worth having, and applies one to its own file alone, under any name', async () => {
    await workbench.open('ring.kiss2');
    await workbench.command('fsmith: Explore Designs');
    const page = workbench.webview();
    await page.getByText(/^Recommended: /).waitFor();
    const designs = page.locator('tr.design');
    assert.ok((await designs.count()) <= 3);
    assert.match(await page.getByLabel('Legend').innerText(), /recommended/);
    assert.doesNotMatch(await page.locator('main .plot').textContent(), /fsmim/);
    await workbench.screenshot('choices-explore');

    await button(page, /Other Designs$/).click();
    await page.getByText('Over the budget', { exact: true }).waitFor();
    await page.getByLabel('Most memory blocks').fill('1');
    await page.getByLabel('Most memory blocks').press('Enter');
    await page.locator('.plot').getByText('rom + 1 memory block').waitFor();
    await page.getByLabel('Legend').getByText('also takes memory blocks').waitFor();
    await workbench.screenshot('choices-explore-all');
    const folded = page.locator('.tie button[aria-expanded=false]');
    while ((await folded.count()) > 0) await folded.first().click();
    await button(designs.filter({ hasText: 'one-hot' }), 'Apply').click();
    await workbench.notification(/For ring\.kiss2, .* encoding one-hot/).waitFor();

    await synthesize('coded.kiss2');
    await workbench.quickInput.getByText('target lut6', { exact: true }).waitFor();
    await workbench.pick(/^Verilog$/);
    await workbench.notification('coded.v is proved').waitFor();
    assert.match(workbench.read('coded.v'), /Encoding: the file's own codes/);

    await workbench.open('ring.kiss2');
    await workbench.rename('ring.kiss2', 'renamed.kiss2');
    await workbench.shownTab('renamed.kiss2').first().waitFor();
    await synthesize('renamed.kiss2');
    await workbench.quickInput.getByText('encoding one-hot').waitFor();
  });

  it("groups the architectures, and says when the file's codes are not used", async () => {
    await synthesize('overridden.kiss2', 'Options', 'Architecture');
    await row('To fit a PLA').waitFor();
    assert.equal(await row('fsmim').count(), 0);
    assert.deepEqual(await clipped(), []);
    await workbench.screenshot('choices-architectures');
    await row('To use memory').click();
    await row('fsmim-t').first().waitFor();
    assert.deepEqual(await clipped(), []);
    await workbench.screenshot('choices-memories');
    for (const label of ['equations', 'Flip-flops: D', /^JK$/, 'Encoding', 'gray']) await workbench.pick(label);
    await row('Encoding: gray').waitFor();
    await row('Flip-flops: JK').waitFor();
    assert.deepEqual(await clipped(), []);
    await workbench.screenshot('choices-options');
    for (const label of ['Done', /^Verilog$/]) await workbench.pick(label);
    await workbench.notification("The file's own codes are not used, since the encoding is gray.").waitFor();
  });

  it('groups the views, and gives their parameters labelled fields', async () => {
    await workbench.open('coded.kiss2');
    await workbench.command('fsmith: Show View');
    await row('Karnaugh maps').waitFor();
    assert.equal(await row('Prime implicants').count(), 0);
    assert.deepEqual(await clipped(), []);
    await workbench.screenshot('choices-views');
    await workbench.pick('Excitation table');
    const page = workbench.webview();
    await page.getByLabel('Encoding', { exact: true }).selectOption('binary');
    await page.getByLabel('Spare codes', { exact: true }).selectOption({ label: 'as I type...' });
    await page.getByLabel('Spare codes, typed').fill('111');
    await page.getByLabel('Spare codes, typed').press('Enter');
    await page.getByText(/cubes of 2 bits/).waitFor();
    await page.getByLabel('Spare codes', { exact: true }).selectOption({ label: 'lead to all zeros' });
    await page.getByText(/cubes of 2 bits/).waitFor({ state: 'hidden' });
    await page.locator('main:not(.stale) table').first().waitFor();
    await workbench.screenshot('choices-form');
  });

  it('gives both counts after Synthesize, and writes the very netlist that it offers', async () => {
    await synthesize('tangle.kiss2', /^Verilog$/);
    const both = workbench.notification(/tangle\.v.*finds a netlist of/);
    await both.waitFor();
    const [readable, netlist] = (await both.innerText()).match(/\d+(?= LUTs)/g).map(Number);
    assert.ok(netlist < readable);
    assert.match(workbench.read('tangle.v'), new RegExp(`Cost: ${readable} LUTs`));
    await workbench.screenshot('choices-counts');
    await button(both, 'Write the Netlist').click();
    await button(workbench.notification('tangle.v exists already'), 'Replace').click();
    await eventually(() => assert.match(workbench.read('tangle.v'), new RegExp(`netlist.*Cost: ${netlist} LUTs`, 's')));
  });
});
