import type { Field } from './field.js';

/** By the names of their fields. */
export type FieldValues = Readonly<Record<string, string>>;

export function withValues(fields: readonly Field[], values: FieldValues): Field[] {
  return fields.map((field) => (Object.hasOwn(values, field.name) ? { ...field, value: values[field.name] } : field));
}
