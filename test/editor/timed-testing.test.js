import assert from 'node:assert/strict';
import { useWorkbench } from '../support/workbench.js';

describe('editor: Generate Tests for a chart with counters', () => {
  const workbench = useWorkbench({
    'pulse.gsa': 'gsa pulse\ninputs go\noutputs on\nloop {\n  wait go\n  do on for 1000000\n  do nothing\n}\n',
    'seen.txt': '1 1 for 1000001\n',
  });
  const panelText = (text) => workbench.webview().getByText(text).first().waitFor();
  const press = (name) => workbench.webview().getByRole('button', { name, exact: true }).click();

  async function choose(...picks) {
    await workbench.open('pulse.gsa');
    await workbench.command('fsmith: Generate Tests');
    for (const label of picks) await workbench.pick(label);
  }

  it('tests through the delay, and diagnoses a wrong count', async () => {
    await choose('Tests for transition faults');
    await panelText(/\d+ vectors over [\d,]{9,} clocks/);
    await workbench.screenshot('tests-timed');
    await press('Save Vectors');
    await workbench.shownTab('pulse.tests.txt').waitFor();
    assert.match(workbench.read('pulse.tests.txt'), /^[01] 1 for \d{6,} /m);
    await workbench.command('View: Close All Editors');

    await choose('Diagnose a Device', 'seen.txt');
    await panelText(/is 1000001 instead of 1000000/);
    await press('Replay the Failure');
    await panelText(/Clock 1,?000,?001/);
  });
});
