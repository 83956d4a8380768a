import type { Part } from '../../../server/src/engine/model/sheet.js';
import type { FromSheet, SheetState } from '../../src/views/messages.js';
import { connect } from '../connect.js';
import { button, element } from '../dom.js';
import { fillOnce } from '../fields.js';
import './style.css';

/** A longer table would make the page slow. Exports hold all of it. */
const MOST_ROWS = 3000;

const fieldBar = element('span');
const actionBar = element('span');
const status = element('p', { role: 'status' });
const content = element('main');
document.body.append(element('div', { class: 'bar', role: 'toolbar' }, fieldBar, actionBar), status, content);

const post = connect<SheetState, FromSheet>(({ fields, sheet, problem, busy, actions }) => {
  fillOnce(fieldBar, fields, (name, value) => post({ type: 'change', name, value }));
  actionBar.replaceChildren(...actions.map((action) => button(action, action, () => post({ type: 'act', action }))));
  status.textContent = problem ?? (busy && !sheet ? 'Working...' : '');
  status.className = problem ? 'problem' : 'quiet';
  content.classList.toggle('stale', busy || problem !== undefined);
  if (sheet && !busy) content.replaceChildren(element('h1', {}, sheet.title), ...sheet.parts.flatMap(elementsOf));
});

function elementsOf(part: Part): HTMLElement[] {
  if (part.kind === 'paragraph') return [element('p', {}, part.text)];
  const heading = part.caption === '' ? [] : [element('h2', {}, part.caption)];
  return [...heading, element('div', { class: 'scrolls' }, bodyOf(part))];
}

function bodyOf(part: Exclude<Part, { kind: 'paragraph' }>): HTMLElement {
  if (part.kind === 'table') return tableOf(part.columns, part.rows);
  if (part.kind === 'lines') return element('pre', {}, part.lines.join('\n'));
  return pictureOf(part.svg, part.caption);
}

function tableOf(columns: readonly string[], rows: readonly (readonly string[])[]): HTMLElement {
  const line = (kind: 'th' | 'td', cells: readonly string[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(kind, {}, cell)));
  const cut =
    rows.length > MOST_ROWS
      ? [element('caption', { class: 'quiet' }, `The first ${MOST_ROWS} of ${rows.length} rows`)]
      : [];
  const body = element('tbody', {}, ...rows.slice(0, MOST_ROWS).map((cells) => line('td', cells)));
  return element('table', {}, ...cut, element('thead', {}, line('th', columns)), body);
}

/** As an image, where nothing in the picture can run. */
function pictureOf(svg: string, alt: string): HTMLElement {
  const image = element('img', { alt, src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })) });
  image.addEventListener('load', () => URL.revokeObjectURL(image.src));
  return image;
}
