// The bar of a machine that was found in Verilog: which one it is, and the way to the others and to its table.
import type { Origin } from '../../src/diagram/messages.js';
import { button, element } from '../dom.js';
import { post } from './host.js';

export interface OriginBar {
  readonly root: HTMLElement;
  show(origin: Origin): void;
}

export function originBar(): OriginBar {
  const machines = element('select', { 'aria-label': 'Machine', title: 'The state machines of the file' });
  const details = element('span', { class: 'details' });
  const cancel = button('Cancel', 'Stop reading the Verilog', () => post({ type: 'cancel' }));
  const again = button('Read again', 'The drawing is of an earlier text', () => post({ type: 'read' }));
  const table = button('Open as Table', 'Open it as KISS2, for editing and all other commands', () =>
    post({ type: 'openAsTable' }),
  );
  const root = element('div', { class: 'bar origin', hidden: '' }, machines, details, cancel, again, table);
  let labels: readonly string[] = [];
  let chosen = 0;
  machines.addEventListener('change', () => {
    post({ type: 'choose', label: labels.at(machines.selectedIndex) });
    machines.selectedIndex = chosen;
  });
  const show = (origin: Origin): void => {
    // New options would close the list under the user's hand.
    if (origin.labels.join('\n') !== labels.join('\n')) {
      labels = origin.labels;
      machines.replaceChildren(...[...labels, 'Another register...'].map((label) => element('option', {}, label)));
    }
    machines.selectedIndex = chosen = labels.indexOf(origin.chosen);
    details.textContent = origin.progress === undefined ? origin.remarks.join(' ') : `${origin.progress}…`;
    details.title = origin.remarks.join('\n');
    cancel.hidden = origin.progress === undefined;
    again.hidden = !origin.isCancelled;
    root.hidden = false;
  };
  return { root, show };
}
