import { inGroups } from '../../../server/src/engine/model/groups.js';
import type { Field } from '../host/field.js';
import { SETTINGS, type SettingName } from './settings.js';

/** A setting with choices as a field of a form, under the name and in the groups that the picker has. */
export function settingField(name: SettingName, value: string): Field {
  const { title, description, choices = [] } = SETTINGS[name];
  const sections = inGroups(choices.map((choice) => ({ name: choice.name, group: choice.group ?? 'common' })));
  const headings = sections.flatMap(({ heading, entries }) => entries.map((entry) => [entry.name, heading] as const));
  return {
    name,
    label: title,
    hint: description,
    value,
    choices: headings.map(([choice]) => choice),
    headings: sections.length > 1 ? Object.fromEntries(headings) : undefined,
  };
}
