import type { Field } from '../src/host/field.js';
import { element } from './dom.js';

export function fieldControl(
  { name, label, hint, value, choices, placeholder = '', isWide }: Field,
  change: (name: string, value: string) => void,
): HTMLElement {
  const control = choices
    ? element('select', { name }, ...choices.map((choice) => element('option', {}, choice)))
    : element('input', {
        name,
        placeholder,
        size: String(isWide ? 56 : Math.min(24, Math.max(4, placeholder.length))),
      });
  control.value = value;
  control.addEventListener('change', () => change(name, control.value.trim()));
  return element('label', { title: hint }, label, control);
}
