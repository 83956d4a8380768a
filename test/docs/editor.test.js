import assert from 'node:assert/strict';
import { readPage } from '../support/manual.js';

describe('the page on the editor', () => {
  it('has a row for every command of the palette, and for no other', () => {
    const { commands, menus } = JSON.parse(readPage('package.json')).contributes;
    const hidden = (menus.commandPalette ?? []).filter(({ when }) => when === 'false').map(({ command }) => command);
    const titles = commands.filter(({ command }) => !hidden.includes(command)).map(({ title }) => title);
    const rows = [...readPage('docs/editor.md').matchAll(/^\| \*\*(.*?)\*\* \|/gm)].map(([, title]) => title);
    assert.deepEqual(rows.toSorted(), titles.toSorted());
  });
});
