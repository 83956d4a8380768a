import type { Field } from '../src/host/field.js';
import { element } from './dom.js';

/** In characters. */
const INPUT_SIZE = { least: 4, most: 24, wide: 56 } as const;

type Change = (name: string, value: string) => void;

/** The controls are made only once, so that the keyboard keeps its place. */
export function fillOnce(bar: HTMLElement, fields: readonly Field[], change: Change): void {
  if (!bar.hasChildNodes()) bar.append(...fields.map((field) => fieldControl(field, change)));
}

function fieldControl(field: Field, change: Change): HTMLElement {
  const { name, label, hint, value, choices, placeholder = '', isWide } = field;
  const size = isWide ? INPUT_SIZE.wide : Math.min(INPUT_SIZE.most, Math.max(INPUT_SIZE.least, placeholder.length));
  const control = choices
    ? element('select', { name }, ...choices.map((choice) => element('option', {}, choice)))
    : element('input', { name, placeholder, size: String(size) });
  control.value = value;
  control.addEventListener('change', () => change(name, control.value.trim()));
  return element('label', { title: hint }, label, control);
}
