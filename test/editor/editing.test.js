import assert from 'node:assert/strict';
import { eventually, useWorkbench } from '../support/workbench.js';

const DOOR = '.i 1\n.o 1\n.ilb coin\n0 shut shut 0 # waits\n1 shut paid 0\n- paid shut 1\n';

describe('editor: editing a table', () => {
  // A file that is opened again may come back scrolled past its lens, so some tests have their own.
  const workbench = useWorkbench({
    'door.kiss2': DOOR,
    'gate.kiss2': DOOR,
    'lock.kiss2': DOOR,
    'slip.kiss2': `.p 9\n${DOOR}`,
  });
  const lens = (title) => workbench.editor.locator('.codelens-decoration a', { hasText: title });
  const action = (title) => workbench.page.locator('.action-widget .monaco-list-row', { hasText: title });
  const shows = (pattern) => eventually(async () => assert.match(await workbench.visibleText(), pattern));

  /** The lens shows that the language server has the file. */
  async function open(name, place) {
    await workbench.open(name);
    await lens('2 states').waitFor();
    await workbench.press('Control+g');
    await workbench.input.fill(`:${place}`);
    await workbench.press('Enter');
  }

  async function hover(expected) {
    await eventually(async () => {
      await workbench.press('Escape', 'Control+k', 'Control+i');
      await workbench.page.locator('.monaco-hover:visible', { hasText: expected }).waitFor({ timeout: 3000 });
    });
  }

  it('applies a quick fix', async () => {
    await open('slip.kiss2', '1:4');
    await workbench.editor.locator('.squiggly-warning').waitFor();
    await workbench.press('Control+.');
    await workbench.page.locator('.action-widget .monaco-list-row.focused', { hasText: 'Change to .p 3' }).waitFor();
    await workbench.press('Enter');
    await shows(/^\.p 3\n/);
    await workbench.editor.locator('.squiggly-warning').waitFor({ state: 'detached' });
  });

  it('shows hovers, and the measured figures once they are there', async () => {
    await open('door.kiss2', '6:4');
    await hover(/1 clock from reset[^]*33\.3%/);
    await lens(/\d LUT6/).waitFor();
    await workbench.press('Control+Home');
    await hover(/measured at quick effort[^]*one-hot/);
    await workbench.screenshot('codes-hover');
  });

  it('renames a state, and refuses a clash', async () => {
    const rename = async (name) => {
      await workbench.press('F2');
      await workbench.page.locator('.rename-box input:focus').fill(name);
      await workbench.press('Enter');
    };
    await open('door.kiss2', '6:4');
    await rename('open');
    await shows(/1 shut open 0\n- open shut 1/);
    await rename('shut');
    await workbench.page.getByText("There is already a state 'shut'").filter({ visible: true }).first().waitFor();
    await shows(/- open shut 1/);
  });

  it('searches for codes from the lens, and undoes them in one step', async () => {
    await open('door.kiss2', '1');
    await lens('Encode').click();
    await workbench.pick('Encode as low-power');
    await shows(/# waits[^]*\.e\n\.code shut [01]\n\.code paid [01]/);
    await workbench.editor.click();
    await workbench.press('Control+z');
    await eventually(async () => assert.equal(await workbench.visibleText(), DOOR));
  });

  it('adds an input from the light bulb, and asks for its name', async () => {
    await open('gate.kiss2', '3:7');
    await workbench.press('Control+.');
    await action('Add an input').waitFor();
    await workbench.screenshot('column-actions');
    await workbench.press('Enter');
    await workbench.page.locator('.rename-box input:focus').fill('push');
    await workbench.press('Enter');
    await shows(/^\.i 2\n\.o 1\n\.ilb coin push\n0- shut shut 0 # waits\n1- shut paid 0/);
  });

  it('offers a few encodings, and the others in a picker', async () => {
    await open('lock.kiss2', '1');
    await lens('LUT6 as a netlist').waitFor();
    await workbench.press('Control+.');
    await action('More encodings').waitFor();
    assert.ok((await action('Encode as').count()) <= 6);
    await workbench.screenshot('encode-actions');
    await workbench.press('ArrowUp', 'Enter');
    await workbench.quickInput.getByText('Encode as johnson').waitFor();
    await workbench.screenshot('encode-picker');
    await workbench.pick('Encode as johnson');
    await shows(/\.code shut 0\n\.code paid 1/);
  });

  it('starts a new machine', async () => {
    await workbench.command('fsmith: New Machine');
    await workbench.pick('Moore machine');
    await lens('3 states').waitFor();
    assert.deepEqual(await workbench.problems(), []);
  });
});
