// Asks for the value of one setting or parameter.
import * as vscode from 'vscode';
import type { Parameter } from '../../../server/src/engine/model/parameters.js';
import { OWN_TEXT, placeholderOf } from '../host/field.js';
import { sentence } from '../host/messages.js';
import { pick, pickInGroups, type Item } from './quick-pick.js';
import { DEFAULT_SETTINGS, objectionTo, SETTINGS, type SettingName, type Settings } from './settings.js';

/** A switch is flipped with no further question. Gives nothing if the user leaves. */
export async function askSetting(name: SettingName, current: Settings[SettingName]): Promise<unknown> {
  const { title, description, choices, pattern } = SETTINGS[name];
  if (typeof current === 'boolean') return !current;
  if (choices) return pickChoice(name, current);
  const parse = (text: string): unknown => {
    if (text.trim() === '') return DEFAULT_SETTINGS[name];
    return pattern === undefined ? Number(text) : text.trim();
  };
  const validateInput = (text: string): string | undefined => {
    const objection = objectionTo(name, parse(text));
    return objection && `Enter ${objection}, or nothing.`;
  };
  const placeHolder = shown(DEFAULT_SETTINGS[name]);
  const value = String(current ?? '');
  const text = await vscode.window.showInputBox({ title, prompt: description, value, placeHolder, validateInput });
  return text === undefined ? undefined : parse(text);
}

export async function askParameter(parameter: Parameter, current: string | undefined): Promise<string | undefined> {
  const { label: title, description, choices, example } = parameter;
  if (!choices) return askText(parameter, current);
  const items: Item<string | typeof askText>[] = choices.map(({ name, label }) => ({ label, value: name }));
  if (example !== undefined) items.push({ label: OWN_TEXT, value: askText });
  const selected = items.find(({ value }) => value === current);
  const answer = await pick({ title, placeholder: sentence(description) }, items, selected);
  return typeof answer === 'function' ? answer(parameter, current) : answer;
}

export function shown(value: Settings[SettingName]): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return value === '' ? 'default' : String(value ?? 'none');
}

function pickChoice(setting: SettingName, current: unknown): Promise<string | undefined> {
  const { title, description: placeholder, choices = [] } = SETTINGS[setting];
  const items = choices.map(({ name, description, group = 'common' }) => ({
    label: name,
    detail: description,
    value: name,
    group,
  }));
  return pickInGroups(
    { title, placeholder },
    items,
    items.find(({ value }) => value === current),
  );
}

function askText(parameter: Parameter, value: string | undefined): Thenable<string | undefined> {
  const { name, label: title, description, range, example } = parameter;
  const wanted = range ? `a whole number from ${range.least} to ${range.most}` : `a value such as ${example}`;
  const validateInput = (text: string): string | undefined => {
    try {
      if (text !== '') parameter.valueIn({ [name]: text });
      return undefined;
    } catch {
      return `Enter ${wanted}, or nothing.`;
    }
  };
  const placeHolder = placeholderOf(parameter);
  return vscode.window.showInputBox({ title, prompt: sentence(description), value, placeHolder, validateInput });
}
