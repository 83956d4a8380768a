import type { Parameter } from '../../../server/src/engine/model/parameters.js';

/** A labelled control of a webview, whose value is text. */
export interface Field {
  readonly name: string;
  readonly label: string;
  readonly hint: string;
  readonly value: string;
  /** Without them, any text may be typed. */
  readonly choices?: readonly string[];
  readonly placeholder?: string;
  readonly isWide?: boolean;
}

export function fieldOf(parameter: Parameter): Field {
  const { name, description, accepts, choices } = parameter;
  return { name, label: name, hint: description, value: choices?.[0] ?? '', choices, placeholder: accepts };
}

export function withValue(fields: readonly Field[], name: string, value: string): Field[] {
  return fields.map((field) => (field.name === name ? { ...field, value } : field));
}
