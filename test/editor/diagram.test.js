import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, useWorkbench } from '../support/workbench.js';

const DOOR = `.i 2
.o 2
.ilb coin push
.ob open alarm
00 locked locked 00
01 locked locked 01
1- locked paid 00
-0 paid paid 10
-1 paid turning 10
-- turning locked 00
`;
const RING_ROWS = Array.from({ length: 5000 }, (_, n) => `0 s${n} s${n} 0\n1 s${n} s${(n + 1) % 5000} 1\n`);
const RING = `.i 1\n.o 1\n${RING_ROWS.join('')}`;
const UART = readFileSync(new URL('../../examples/uart_receiver.kiss2', import.meta.url));
const MARKUP = '.i 1\n.o 1\n.ilb <b>&amp;\n0 </script><i> __proto__ 1\n1 __proto__ </script><i> 0\n';

describe('the diagram in the editor', () => {
  const workbench = useWorkbench({
    'door.kiss2': DOOR,
    'ring.kiss2': RING,
    'markup.kiss2': MARKUP,
    'uart.kiss2': UART,
    'empty.kiss2': '',
  });
  const find = (selector, options) => workbench.webview().locator(selector, options);
  const state = (name) => find('.node').filter({ has: workbench.page.getByText(name, { exact: true }) });
  const edge = (from, to) => find('.edge', { hasText: `${from} → ${to}` });
  const control = (name) => workbench.webview().getByRole('button', { name, exact: true });
  const marked = (item, mark) => item.and(find(`.${mark}`)).waitFor({ state: 'attached' });
  const cursorAt = (line) =>
    workbench.page.locator('.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor();
  const report = (text) => find('.report', { hasText: text }).waitFor();
  const screenPlaces = () =>
    Promise.all(['locked', 'paid', 'turning'].map((name) => state(name).locator('.name').boundingBox()));

  async function show(name, firstState) {
    await workbench.open(name);
    await workbench.command('fsmith: Show Diagram');
    await (firstState ? state(firstState) : find('.welcome')).waitFor();
    await workbench.press('Control+Home');
    await find('.selected').first().waitFor({ state: 'detached' });
  }

  async function save(format) {
    const name = `door.${format.toLowerCase()}`;
    await control(format).click();
    await eventually(async () =>
      assert.equal(await workbench.quickInput.locator('.quick-input-box input').inputValue(), workbench.path(name)),
    );
    await workbench.quickInput.getByRole('button', { name: 'OK' }).click();
    return eventually(() => {
      const bytes = readFileSync(workbench.path(name));
      assert.ok(bytes.length > 0);
      return bytes;
    });
  }

  it('goes from a click to the source, and from the cursor to the drawing', async () => {
    await show('door.kiss2', 'locked');
    assert.deepEqual(await state('paid').locator('text').allTextContents(), ['paid', 'open']);
    await workbench.press('Control+End', 'ArrowUp');
    await marked(edge('turning', 'locked'), 'selected');
    await workbench.press('End', 'Control+ArrowLeft', 'Control+ArrowLeft');
    await marked(state('locked'), 'selected');

    await edge('paid', 'turning').locator('text').click();
    await cursorAt(9);
    await state('paid').locator('.name').click();
    await cursorAt(8);
    await marked(edge('locked', 'paid'), 'incoming');
  });

  it('follows typing, holds still, and marks problems', async () => {
    await show('door.kiss2', 'locked');
    const before = await screenPlaces();
    await workbench.press('Control+End');
    await workbench.type('11 turning');
    await find('.notice', { hasText: 'Line 11' }).waitFor();
    assert.deepEqual(await screenPlaces(), before);
    await workbench.type(' jammed 01\n');
    await marked(edge('turning', 'jammed'), 'error');
    await marked(edge('turning', 'locked'), 'error');
    await state('jammed').waitFor();
    assert.deepEqual(await screenPlaces(), before);
  });

  it('is used with the keyboard alone', async () => {
    await show('door.kiss2', 'locked');
    await find('.canvas').focus();
    await workbench.press('ArrowDown', 'ArrowDown');
    await marked(state('paid').or(state('turning')), 'selected');
    await workbench.press('ArrowUp');
    await marked(state('locked'), 'selected');
    await workbench.press('t', 't', 'g');
    await marked(state('paid'), 'selected');
    await workbench.press('t', 't');
    await marked(edge('paid', 'turning'), 'selected');
    const [{ width }] = await screenPlaces();
    await workbench.press('-');
    assert.ok((await screenPlaces())[0].width < width);
    await workbench.press('0');
    assert.equal((await screenPlaces())[0].width, width);
    await workbench.press('Enter');
    await workbench.activeTab('door.kiss2').filter({ hasNotText: 'Diagram' }).waitFor();
    await cursorAt(9);
  });

  it('simulates, steps back, takes a sequence and exports it', async () => {
    await show('door.kiss2', 'locked');
    await control('Simulate').click();
    await control('coin').click();
    await report('Clock 1: locked → paid, line 7');
    await control('Clock').click();
    await marked(state('paid'), 'current');
    await edge('paid', 'turning').locator('text').click();
    await report('Clock 2: paid → turning, line 9');
    await control('Back').click();
    await marked(state('locked'), 'current');

    await find('textarea').fill('10 011');
    await workbench.press('Enter');
    await report('it needs 2 bits');
    await find('textarea').fill('10\n01\nreset\n01');
    await workbench.press('Enter');
    await report('Clock 1');
    assert.deepEqual(await find('.bus-value').allTextContents(), ['locked', 'paid', 'turning', 'locked']);
    assert.match(String(await save('VCD')), /\$var wire 1 \S+ alarm \$end[^]*#40\n$/);
  });

  it('exports SVG and PNG', async () => {
    await show('door.kiss2', 'locked');
    const svg = String(await save('SVG'));
    assert.match(svg, /^<svg [^]*>turning</);
    assert.doesNotMatch(svg, /var\(/);
    const png = await save('PNG');
    assert.equal(png.toString('latin1', 1, 4), 'PNG');
    assert.ok(Math.abs(png.readUInt32BE(16) - 2 * Number(/width="([\d.]+)"/.exec(svg)[1])) < 2);
  });

  it('opens 5,000 states on a neighbourhood that can be expanded and moved', async () => {
    await show('ring.kiss2', 's0');
    await find('.size', { hasText: '16 of 5000 states' }).waitFor();
    await control('Fit').click();
    await state('s14').locator('.more').click();
    await state('s15').waitFor();
    await find('.finder input').fill('s2500');
    await workbench.press('Enter');
    await marked(state('s2500'), 'selected');
    await cursorAt(5003);
  });

  it('has room for every label in the real font', async () => {
    await show('uart.kiss2', 'idle');
    const spilling = await find('.node, .edge').evaluateAll((groups) =>
      groups.flatMap((group) => {
        const room = group.querySelector('rect')?.getBBox();
        return [...group.querySelectorAll(':scope > text')]
          .filter((text) => text.getBBox().width > room.width)
          .map((text) => text.textContent);
      }),
    );
    assert.deepEqual(spilling, []);
  });

  it('shows names as text', async () => {
    await show('markup.kiss2', '__proto__');
    await state('</script><i>').waitFor();
    await control('Simulate').click();
    await control('<b>&amp;').waitFor();
    assert.equal(await find('i, b').count(), 0);
  });

  it('starts from an empty file', async () => {
    await show('empty.kiss2');
    await workbench.type(DOOR);
    await state('turning').waitFor();
  });
});
