import { InputError } from '../../../server/src/engine/base/errors.js';
import type { DesignLimits } from '../../../server/src/engine/pipeline/exploration/ranking.js';
import type { Field } from '../host/field.js';
import { settingField } from '../synthesis/setting-field.js';
import { checkedSettings, type SettingName, type Settings } from '../synthesis/settings.js';

const SHOWN_SETTINGS = ['target', 'goal', 'effort'] as const;

const LIMIT_FIELDS: readonly (Field & { readonly name: keyof DesignLimits })[] = [
  {
    name: 'maxBlocks',
    label: 'Most memory blocks',
    hint: 'The memory blocks that the recommended design may take.',
    value: '',
    placeholder: '0',
  },
  {
    name: 'maxLuts',
    label: 'Most LUTs',
    hint: 'The LUTs that the recommended design may take.',
    value: '',
    placeholder: 'any',
  },
  {
    name: 'maxLatency',
    label: 'Most latency',
    hint: '0 rules out outputs that come a clock late.',
    value: '',
    placeholder: 'any',
  },
];

export function fieldsOf(settings: Settings): Field[] {
  const limits = LIMIT_FIELDS.map((field) => ({ ...field, range: { least: 0 } }));
  return [...SHOWN_SETTINGS.map((name) => settingField(name, settings[name])), ...limits];
}

export function isLimit(name: string): boolean {
  return LIMIT_FIELDS.some((field) => field.name === name);
}

export function settingsWith(settings: Settings, fields: readonly Field[]): Settings {
  return checkedSettings((name: SettingName) => fields.find((field) => field.name === name)?.value ?? settings[name]);
}

export function limitsIn(fields: readonly Field[]): DesignLimits {
  const given = fields.filter(({ name, value }) => isLimit(name) && value !== '');
  return Object.fromEntries(given.map((field) => [field.name, wholeNumberIn(field)]));
}

function wholeNumberIn({ label, value }: Field): number {
  if (!/^\d+$/.test(value)) throw new InputError(`${label} must be a whole number, not '${value}'`);
  return Number(value);
}
