import assert from 'node:assert/strict';
import { eventually, useWorkbench } from '../support/workbench.js';

const COFFEE = `digraph coffee {
__start0 -> s0;
s0 -> s1 [label="coin/beep"];
s0 -> s0 [label="button/no credit"];
s1 -> s1 [label="coin/beep"];
s1 -> s0 [label="button/coffee"];
}
`;

describe('editor: a model in DOT', () => {
  const workbench = useWorkbench({ 'coffee.dot': COFFEE, 'tea.gv': COFFEE.replace('/coffee', '/tea') });

  it('is compared and replayed in its symbols, and its diagram leads to its lines', async () => {
    await workbench.open('coffee.dot');
    await workbench.command('fsmith: Verify Against');
    await workbench.pick('tea.gv');
    await workbench.webview().getByText('asks for coffee in the last clock below, but tea.gv gives tea').waitFor();
    await workbench.webview().getByRole('button', { name: 'Replay in Diagram' }).click();
    const diagram = await workbench.webviewWith('Clock 2: s1 → s0');
    await diagram.getByLabel('x', { exact: true }).selectOption({ label: 'coin' });
    await diagram.getByText('Clock 2: s1 → s1').waitFor();
    await diagram.locator('.edge', { hasText: 'no credit' }).locator('text').click();
    await workbench.page.locator('.active-line-number', { hasText: /^4$/ }).waitFor();
    await workbench.screenshot('dot-diagram');
  });

  it('opens as a table with its symbols', async () => {
    await workbench.open('coffee.dot');
    await workbench.command('fsmith: Open as Table');
    await workbench.activeTab('coffee.kiss2').waitFor();
    await eventually(async () => assert.match(await workbench.visibleText(), /button +s0 +s0 +"no credit"/));
    await workbench.screenshot('dot-table');
  });
});
