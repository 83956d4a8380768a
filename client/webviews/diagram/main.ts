import { counted } from '../../../server/src/engine/base/wording.js';
import type { SourceReading } from '../../../server/src/engine/model/flowchart.js';
import { isError, type Problem, type Reading } from '../../../server/src/engine/model/machine/problem.js';
import type { Cursor } from '../../src/diagram/messages.js';
import { element } from '../dom.js';
import { statusBar, toolbar } from './bars.js';
import { Canvas } from './canvas.js';
import { attachControls } from './controls.js';
import { Finder } from './finder.js';
import { listen, post } from './host.js';
import { Selection } from './selection.js';
import { Simulator } from './simulator.js';
import { StateView } from './state-view.js';
import './style.css';

const canvas = new Canvas();
const view = new StateView(canvas, paint);
const selection = new Selection(canvas, view, paint);
const finder = new Finder(canvas, view, selection);
const simulator = new Simulator(canvas, view, paint);
const parts = { canvas, view, selection, finder, simulator };
const top = toolbar(parts);
const bottom = statusBar(parts);
const notice = element('button', { class: 'notice', type: 'button', hidden: '' });
let reading: Reading = { problems: [] };
/** Where the cursor is, until the drawing of the same text is there to show it. */
let cursor: Cursor | undefined;

document.body.append(top.root, element('main', {}, canvas.root, notice), simulator.root, bottom.root);
attachControls(parts);
notice.addEventListener('click', () => {
  const error = shownErrors(reading).at(0);
  if (error) post({ type: 'reveal', lines: [error.span.line], takeFocus: true });
});
window.addEventListener('unhandledrejection', ({ reason }) => {
  view.failure = `That failed: ${reason instanceof Error ? reason.message : String(reason)}`;
  paint();
});
listen((message) => {
  switch (message.type) {
    case 'reading':
      cursor = message.cursor;
      return void show(message.reading);
    case 'cursor':
      cursor = message.cursor;
      return void selection.followCursor(message.cursor);
    case 'replay':
      return simulator.load(message.pieces, message.clock);
  }
});

/** A text with no machine in it leaves the last drawing, dimmed. */
async function show(latest: SourceReading): Promise<void> {
  reading = latest;
  canvas.root.classList.toggle('stale', !latest.machine);
  if (!latest.machine) return paint();
  const drawn = view.show(latest.machine, latest.problems, latest.chart);
  if (simulator.isOpen) simulator.paint();
  await drawn;
  if (cursor && reading === latest) await selection.followCursor(cursor);
}

function paint(): void {
  for (const part of [selection, finder, top, bottom]) part.paint();
  notice.title = view.failure ?? noticeOf(reading);
  notice.textContent = notice.title;
  notice.hidden = notice.title === '';
  simulator.markOutdated(!reading.machine);
}

/** The simulator tells of a failed assertion itself, and needs the room. */
function shownErrors({ problems }: Reading): Problem[] {
  return problems.filter((problem) => isError(problem) && !(problem.run && simulator.isOpen));
}

function noticeOf(shown: Reading): string {
  const errors = shownErrors(shown);
  if (errors.length === 0) return shown.machine ? '' : 'There are no rows to draw yet.';
  const count = errors.length > 1 ? `${counted(errors.length, 'error')}. ` : '';
  return `${count}Line ${errors[0].span.line}: ${errors[0].message}`;
}
