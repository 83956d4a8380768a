import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { eventually, useWorkbench } from '../support/workbench.js';

const DMA = readFileSync(new URL('../fixtures/verilog/dma_channel.v', import.meta.url), 'utf8');

describe('editor: Show State Machines', () => {
  const workbench = useWorkbench({
    'dma_channel.v': DMA,
    'macro.v': DMA.replace('state <= IDLE;\n    endcase', 'state <= `AFTERWARDS;\n    endcase'),
  });
  const find = (selector, options) => workbench.webview().locator(selector, options);
  const state = (name) => find('.node').filter({ has: workbench.page.getByText(name, { exact: true }) });
  const edge = (from, to) => find('.edge', { hasText: `${from} → ${to}` });
  const cursorAt = (line) =>
    workbench.page.locator('.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor();

  it('goes from Verilog to its diagram, back to the source line, and on to its table', async () => {
    await workbench.open('dma_channel.v');
    await workbench.page.getByRole('button', { name: 'Show State Machines' }).click();
    await state('RETRY').and(find('.warning')).waitFor();
    await eventually(async () => assert.match((await workbench.problems()).join('\n'), /'RETRY' cannot be.*Ln 23/));
    await edge('WRITE', 'READ').locator('text').click();
    await cursorAt(22);
    await workbench.screenshot('state-machines');

    await workbench.enter(/^dma_channel.v/);
    await workbench.press('End');
    await workbench.type(' else if (!grant) state <= RETRY;');
    await edge('WRITE', 'RETRY').waitFor({ state: 'attached' });
    await eventually(async () => assert.deepEqual(await workbench.problems(), []));

    await workbench.webview().getByRole('button', { name: 'Open as Table' }).click();
    await workbench.activeTab('dma_channel_state.kiss2').waitFor();
    await eventually(async () => assert.match(await workbench.visibleText(), /WRITE +RETRY/));
  });

  it("takes an untrusted folder's macros, and not its Yosys", async () => {
    workbench.write('own-yosys', `#!/bin/sh\ntouch '${workbench.path('marker')}'\n`);
    chmodSync(workbench.path('own-yosys'), 0o755);
    workbench.configure({
      'fsmith.hdl.yosys': workbench.path('own-yosys'),
      'fsmith.hdl.defines': { AFTERWARDS: 'RETRY' },
    });
    await workbench.open('macro.v');
    // Until the settings have arrived, the macro is an error.
    await eventually(async () => {
      await workbench.command('fsmith: Show State Machines');
      await workbench.shownTab('Diagram of macro.v').waitFor({ timeout: 5000 });
    });
    await edge('FINISH', 'RETRY').waitFor({ state: 'attached' });
    assert.ok(!existsSync(workbench.path('marker')));
  });
});
