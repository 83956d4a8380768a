import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { eventually, useWorkbench } from '../support/workbench.js';

const blif = (rows) => `.model latch\n.inputs press\n.outputs lamp\n.start_kiss\n.i 1\n.o 1\n${rows}.end_kiss\n.end\n`;
const GOOD = blif('0 dark dark 0\n1 dark lit 0\n0 lit lit 1\n1 lit dark 1\n');

describe('editor: a table inside BLIF', () => {
  const workbench = useWorkbench({
    'latch.blif': GOOD,
    'clash.blif': blif('- dark lit 0\n1 dark dark 0\n- lit dark 1\n'),
    'gates.blif': '.model gates\n.inputs a\n.outputs b\n.latch a b 0\n.end\n',
  });
  const languageShown = () => workbench.page.locator('[id="status.editor.mode"]').innerText();
  const titleButton = () => workbench.page.getByRole('button', { name: 'Open as Table' });

  it('opens as KISS2 from the title bar, while the file keeps its language', async () => {
    await workbench.open('latch.blif');
    await eventually(async () => assert.match(await languageShown(), /Plain Text/));
    await titleButton().click();
    await workbench.activeTab('latch.kiss2').waitFor();
    await eventually(async () => assert.match(await languageShown(), /KISS2/));
    await eventually(async () => assert.match(await workbench.visibleText(), /\.ilb press[^]*1 +dark +lit +0/));
    await workbench.screenshot('blif-table');
    assert.ok(!existsSync(workbench.path('latch.kiss2')));
  });

  it('says so where there is no table', async () => {
    await workbench.open('gates.blif');
    await titleButton().click();
    assert.match(await workbench.notification(/table/i).innerText(), /start_kiss/);
  });

  it('is synthesised in place, and a BLIF design does not take the place of its source', async () => {
    await workbench.open('latch.blif');
    await workbench.command('fsmith: Synthesize');
    await workbench.pick('BLIF');
    await workbench.shownTab('latch.out.blif').waitFor();
    assert.match(workbench.read('latch.out.blif'), /\.latch/);
    assert.equal(workbench.read('latch.blif'), GOOD);
  });

  it('has its errors in the Problems view until it is edited', async () => {
    await workbench.open('clash.blif');
    await workbench.command('fsmith: Estimate LUTs');
    await workbench.notification('clash.blif has').waitFor();
    await eventually(async () => assert.match((await workbench.problems()).join('\n'), /conflicting-rows.*Ln 8/));
    await workbench.open('clash.blif');
    await workbench.type('#');
    await eventually(async () => assert.deepEqual(await workbench.problems(), []));
  });
});
