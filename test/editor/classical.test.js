import assert from 'node:assert/strict';
import { eventually, useWorkbench } from '../support/workbench.js';

describe('editor: classical methods', () => {
  const workbench = useWorkbench({
    'inverter.kiss2': '.i 1\n.o 1\n.ilb a\n.ob b\n0 s s 1\n1 s s 0\n',
    'delay.kiss2': '.i 1\n.o 1\n.ilb b\n.ob a\n0 low low 0\n1 low high 0\n0 high low 1\n1 high high 1\n',
  });

  it('connects two machines into one table', async () => {
    await workbench.open('inverter.kiss2');
    await workbench.command('fsmith: Combine Machines');
    await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'delay.kiss2' }).click();
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await workbench.pick(/^Connect$/);
    await workbench.notification(/The network is sound/).waitFor();
    await workbench.enter('inverter.combined.kiss2');
    await eventually(async () => assert.match(await workbench.visibleText(), /s_low\s+s_high 10/));
  });

  it('draws the cells of the fabric, and saves its Verilog', async () => {
    await workbench.open('delay.kiss2');
    await workbench.command('fsmith: Show View');
    await workbench.pick('Configurable fabric');
    const page = workbench.webview();
    await page.getByText(/^It fits: 4 cells/).waitFor();
    await workbench.screenshot('fabric');
    await page.getByLabel('hdl').selectOption('verilog');
    await page.getByRole('button', { name: 'Save It' }).click();
    await workbench.shownTab('delay.fabric.v').waitFor();
    assert.match(workbench.read('delay.fabric.v'), /^module delay_fabric \(/m);
  });
});
