import assert from 'node:assert/strict';
import { eventually, useWorkbench } from '../support/workbench.js';

describe('editor: the severity of diagnostics', () => {
  const workbench = useWorkbench({
    'island.kiss2': '.i 1\n.o 1\n0 a a 0\n1 a b 0\n- b a 1\n0 island a 1\n1 island b 0\n',
    'ring.kiss2':
      '1 b b 1\n0 b c 1\n0 c c 1\n1 c d 1\n1 d d 0\n0 d a 0\n0 a a 0\n1 a b 0\n' +
      '.i 1\n.o 1\n.r a\n.code a 00\n.code b 01\n.code c 11\n.code d 10\n',
  });
  const listsIsland = async () => (await workbench.problems()).some((text) => text.includes('unreachable-state'));

  it('follows the setting while the file is open', async () => {
    await workbench.open('island.kiss2');
    await workbench.editor.locator('.squiggly-warning').first().waitFor();
    await eventually(async () => assert.ok(await listsIsland()));

    workbench.configure({ 'fsmith.diagnostics.severity': { 'unreachable-state': 'error' } });
    await workbench.editor.locator('.squiggly-error').first().waitFor();
    await workbench.command('fsmith: Synthesize');
    await workbench.notification('island.kiss2 has 1 error').waitFor();

    workbench.configure({ 'fsmith.diagnostics.severity': { 'unreachable-state': 'off' } });
    await eventually(async () => assert.ok(!(await listsIsland())));
  });

  it('turns on static hazards, whose quick fix shows the sums without them', async () => {
    await workbench.open('ring.kiss2');
    workbench.configure({ 'fsmith.diagnostics.severity': { 'static-hazard': 'warning' } });
    await workbench.editor.locator('.squiggly-warning').first().waitFor();
    await workbench.press('Control+.');
    await workbench.page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Show the sums without hazards' })
      .waitFor();
    await workbench.press('Enter');
    await workbench
      .webview()
      .getByText(/^Without hazards/)
      .waitFor();
    await workbench.screenshot('hazards');
  });
});
