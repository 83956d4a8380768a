import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually, useWorkbench } from '../support/workbench.js';

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8');
const RING_ROWS = Array.from({ length: 40 }, (_, n) => `0 s${n} s${n} 0\n1 s${n} s${(n + 1) % 40} 1\n`);

describe('editor: diagrams that fit', () => {
  const workbench = useWorkbench({
    'sdram.kiss2': example('sdram_controller.kiss2'),
    'ring.kiss2': `.i 1\n.o 1\n${RING_ROWS.join('')}`,
    'multiplier.gsa': example('multiplier.gsa'),
  });
  const find = (selector, options) => workbench.webview().locator(selector, options);
  const state = (name) => find('.node .name', { hasText: new RegExp(`^${name}$`) });

  async function show(name) {
    await workbench.open(name);
    await workbench.command('fsmith: Show Diagram');
    await find('.node .name').first().waitFor();
  }

  async function isInView(item) {
    const [inner, outer] = await Promise.all([item.boundingBox(), find('.canvas').boundingBox()]);
    const holds = (axis, size) => inner[axis] >= outer[axis] && inner[axis] + inner[size] <= outer[axis] + outer[size];
    return holds('x', 'width') && holds('y', 'height');
  }

  const assertWhole = () =>
    eventually(async () => {
      assert.ok(await isInView(find('.scene')));
      assert.ok((await find('.scene').evaluate((scene) => scene.getCTM().a)) >= 0.7);
      assert.ok(await find('.minimap').isHidden());
    });

  it('opens nine states whole, and shows them whole again after the panel was low', async () => {
    await show('sdram.kiss2');
    await assertWhole();
    await find('.edge text', { hasText: 'ras_n=0 cas_n=0 we_n=0' }).waitFor();
    await workbench.screenshot('fit-sdram');

    await workbench.problems();
    await find('.minimap').waitFor();
    await workbench.open('sdram.kiss2');
    await workbench.press('Control+End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp');
    await find('.edge.selected').waitFor({ state: 'attached' });
    await workbench.command('View: Toggle Panel Visibility');
    await assertWhole();
  });

  it('keeps a renamed state in its place among the others', async () => {
    const order = async (name) => {
      const boxes = await Promise.all([name, 'idle', 'recover', 'activate'].map((one) => state(one).boundingBox()));
      return boxes.map(({ y }) => Math.sign(Math.round((y - boxes[0].y) / 10)));
    };
    await show('sdram.kiss2');
    const before = await order('cas_wait');
    await workbench.press('Control+A');
    await workbench.type(example('sdram_controller.kiss2').replaceAll('cas_wait', 'waiting_for_the_cas_latency'));
    assert.deepEqual(await order('waiting_for_the_cas_latency'), before);
    await workbench.screenshot('fit-renamed');
  });

  it('opens a large machine legibly, and goes where its minimap is clicked', async () => {
    await show('ring.kiss2');
    await eventually(async () => assert.ok(await isInView(state('s0'))));
    assert.equal(await isInView(state('s39')), false);
    const { width, height } = await find('.minimap').boundingBox();
    await find('.minimap').click({ position: { x: width - 3, y: height - 3 } });
    await eventually(async () => assert.ok(await isInView(state('s39'))));
  });

  it('lays a large machine out again for a much wider panel, and names its states from afar', async () => {
    await show('ring.kiss2');
    await find('.minimap').waitFor();
    await workbench.shownTab('Diagram').click();
    await workbench.command('View: Toggle Maximize Editor Group');
    await assertWhole();
    for (let step = 0; step < 4; step++) await workbench.webview().getByRole('button', { name: 'Zoom out' }).click();
    await find('.overview text', { hasText: 's39' }).waitFor();
  });

  it('says while the simulator runs an old machine', async () => {
    await show('multiplier.gsa');
    await workbench.press('Control+End');
    await workbench.type('wait undeclared');
    await find('.canvas.stale').waitFor();
    await workbench.webview().getByRole('button', { name: 'Simulate', exact: true }).click();
    await find('.outdated', { hasText: 'old machine' }).waitFor();
    await workbench.screenshot('fit-outdated');
    await workbench.page.locator('.editor-instance .view-lines').first().click();
    await workbench.press('Control+A');
    await workbench.type(example('multiplier.gsa'));
    await find('.outdated').waitFor({ state: 'hidden' });
  });
});
