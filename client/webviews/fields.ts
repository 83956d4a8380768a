import { groupBy } from '../../server/src/engine/base/collections.js';
import { OWN_TEXT, type Field } from '../src/host/field.js';
import { element } from './dom.js';

/** In characters. */
const INPUT_SIZE = { least: 8, most: 28, wide: 56 } as const;

type Change = (name: string, value: string) => void;

/** The controls are made only once, so that the keyboard keeps its place. A line explains the one last entered. */
export function fillOnce(form: HTMLElement, fields: readonly Field[], change: Change): void {
  if (form.hasChildNodes() || fields.length === 0) return;
  const explanation = element('small', { class: 'quiet', 'aria-hidden': 'true' });
  const labels = fields.map((field) => {
    const controls = controlsOf(field, (value) => change(field.name, value));
    const label = element('label', { title: field.hint }, element('span', {}, field.label), ...controls);
    label.addEventListener('focusin', () => (explanation.textContent = `${field.label}: ${field.hint}`));
    return label;
  });
  form.classList.add('form');
  form.append(...labels, explanation);
}

function controlsOf(field: Field, change: (value: string) => void): HTMLElement[] {
  const { choices, value, takesText } = field;
  if (!choices) return [inputOf(field, change)];
  const select = element('select', { name: field.name, 'aria-label': field.label }, ...optionsOf(field));
  select.value = value;
  if (!takesText) {
    select.addEventListener('change', () => change(select.value));
    return [select];
  }
  const isTyped = !choices.includes(value);
  const own = element('option', {}, OWN_TEXT);
  const input = inputOf({ ...field, label: `${field.label}, typed`, value: isTyped ? value : '' }, change);
  select.append(own);
  if (isTyped) own.selected = true;
  input.hidden = !isTyped;
  select.addEventListener('change', () => {
    input.hidden = !own.selected;
    change(own.selected ? input.value.trim() : select.value);
  });
  return [select, input];
}

function optionsOf({ choices = [], labels, headings }: Field): HTMLElement[] {
  const option = (value: string): HTMLElement => element('option', { value }, labels?.[value] ?? value);
  if (!headings) return choices.map(option);
  const sections = [...groupBy(choices, (choice) => headings[choice])];
  return sections.map(([label, members]) => element('optgroup', { label }, ...members.map(option)));
}

function inputOf(field: Field, change: (value: string) => void): HTMLInputElement {
  const { name, label, value, placeholder = '', range, isWide } = field;
  const size = isWide ? INPUT_SIZE.wide : Math.min(INPUT_SIZE.most, Math.max(INPUT_SIZE.least, placeholder.length));
  const input = element('input', { name, placeholder, size: String(size), 'aria-label': label });
  if (range) Object.assign(input, { type: 'number', min: range.least, max: range.most ?? '' });
  input.value = value;
  input.addEventListener('change', () => {
    // A number field gives no text at all for what is no number.
    if (input.validity.badInput) input.reportValidity();
    else change(input.value.trim());
  });
  return input;
}
