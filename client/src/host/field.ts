import type { Parameter } from '../../../server/src/engine/model/parameters.js';

/** The choice that lets the user type. */
export const OWN_TEXT = 'as I type...';

/** A labelled control of a webview, whose value is text. */
export interface Field {
  readonly name: string;
  readonly label: string;
  readonly hint: string;
  readonly value: string;
  /** Without them, any text may be typed. */
  readonly choices?: readonly string[];
  /** By choice: what it is shown as, if not as itself. */
  readonly labels?: Readonly<Record<string, string>>;
  /** By choice: the heading that it stands under. */
  readonly headings?: Readonly<Record<string, string>>;
  /** Beside the choices, any text may be typed. */
  readonly takesText?: boolean;
  /** Where it is a whole number. */
  readonly range?: { readonly least: number; readonly most?: number };
  readonly placeholder?: string;
  readonly isWide?: boolean;
}

export function fieldOf(parameter: Parameter): Field {
  const { name, label, description, choices, range, example } = parameter;
  return {
    name,
    label,
    hint: description,
    value: choices?.[0].name ?? '',
    choices: choices?.map((choice) => choice.name),
    labels: choices && Object.fromEntries(choices.map((choice) => [choice.name, choice.label])),
    takesText: example !== undefined,
    range,
    placeholder: placeholderOf(parameter),
  };
}

export function placeholderOf({ range, example }: Parameter): string | undefined {
  if (range) return String(range.fallback ?? 'default');
  return example === undefined ? undefined : `e.g. ${example}`;
}

export function withValue(fields: readonly Field[], name: string, value: string): Field[] {
  return fields.map((field) => (field.name === name ? { ...field, value } : field));
}
