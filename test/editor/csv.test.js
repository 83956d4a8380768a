import assert from 'node:assert/strict';
import { eventually, useWorkbench } from '../support/workbench.js';

describe('editor: a table as CSV', () => {
  const workbench = useWorkbench({
    'door.csv': 'state,go,stop,next,busy\nidle,0,-,idle,0\nidle,1,-,run,1\nrun,-,0,run,1\nrun,-,1,idle,0\n',
  });

  it('is drawn, leads from the drawing to its line, and opens as a table', async () => {
    await workbench.open('door.csv');
    await workbench.command('fsmith: Show Diagram');
    await workbench.webview().locator('.edge', { hasText: 'run → idle' }).locator('text').click();
    await workbench.page.locator('.active-line-number', { hasText: /^5$/ }).waitFor();
    await workbench.screenshot('csv-diagram');

    await workbench.command('fsmith: Open as Table');
    await workbench.activeTab('door.kiss2').waitFor();
    await eventually(async () => assert.match(await workbench.visibleText(), /\.ilb go stop[^]*-1 +run +idle +0/));
  });
});
