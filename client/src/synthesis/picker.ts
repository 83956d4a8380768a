import * as vscode from 'vscode';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { CATALOG } from '../../../server/src/engine/catalog/methods.js';
import type { Parameter } from '../../../server/src/engine/model/parameters.js';
import { methodsOf } from '../../../server/src/engine/pipeline/synthesis/methods.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentParameters, currentSettings, forgetPicks, remember, rememberParameter } from './memory.js';
import { DEFAULT_SETTINGS, objectionTo, SETTING_NAMES, SETTINGS, type SettingName, type Settings } from './settings.js';

const OPTION_NAMES = SETTING_NAMES.filter((name) => name !== 'format' && name !== 'style');
const SEPARATOR = { label: '', kind: vscode.QuickPickItemKind.Separator };

type Output = Pick<Settings, 'format' | 'style'>;
type Item<Value> = vscode.QuickPickItem & { readonly value?: Value };

/** Asks what to write. The last answer is selected, so Enter repeats it. Gives nothing if the user leaves. */
export async function pickSynthesis(session: Session, uri: vscode.Uri): Promise<Settings | undefined> {
  for (;;) {
    const settings = currentSettings(session, uri);
    const items: Item<Output | 'options'>[] = [
      ...outputItems(),
      SEPARATOR,
      { label: '$(gear) Options...', description: describeOptions(settings), value: 'options' },
    ];
    const lastAnswers = items.filter(({ value }) => typeof value === 'object' && value.format === settings.format);
    const last =
      lastAnswers.find(({ value }) => typeof value === 'object' && value.style === settings.style) ?? lastAnswers[0];
    const answer = await pick(`Synthesize ${fileNameOf(uri)}`, 'Choose the language and style', items, last);
    if (answer === undefined) return undefined;
    if (answer !== 'options') {
      await remember(session, uri, 'format', answer.format);
      await remember(session, uri, 'style', answer.style);
      return { ...settings, ...answer };
    }
    if (!(await pickOptions(session, uri))) return undefined;
  }
}

/** Lets the user change options one after another. False if they leave without going on. */
export async function pickOptions(session: Session, uri: vscode.Uri): Promise<boolean> {
  for (;;) {
    const settings = currentSettings(session, uri);
    const answer = await pick('Synthesis options', 'Choose an option to change', optionItems(session, settings));
    if (answer === undefined) return false;
    if (answer === 'done') return true;
    if (answer === 'settings') {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'fsmith.synthesis');
      return false;
    }
    if (answer === 'forget') {
      await forgetPicks(session);
    } else if (typeof answer === 'object') {
      await pickParameter(session, answer);
    } else {
      const value = await pickValue(answer, settings[answer]);
      if (value !== undefined) await remember(session, uri, answer, value);
    }
  }
}

/** The target, and whatever else differs from the defaults. */
export function describeOptions(settings: Settings): string {
  const changed = OPTION_NAMES.filter((name) => name === 'target' || settings[name] !== DEFAULT_SETTINGS[name]);
  const valueOf = (name: SettingName): string => (settings[name] === true ? '' : ` ${shown(settings[name])}`);
  return changed.map((name) => SETTINGS[name].title.toLowerCase() + valueOf(name)).join(', ');
}

function optionItems(
  session: Session,
  settings: Settings,
): Item<SettingName | Parameter | 'done' | 'forget' | 'settings'>[] {
  return [
    { label: '$(check) Done', description: describeOptions(settings), value: 'done' },
    SEPARATOR,
    ...OPTION_NAMES.map((name) => ({
      label: `${SETTINGS[name].title}: ${shown(settings[name])}`,
      description: SETTINGS[name].description,
      value: name,
    })),
    ...parameterItems(session, settings),
    SEPARATOR,
    {
      label: '$(discard) Reset to Settings',
      description: 'Forget what was picked in this workspace.',
      value: 'forget',
    },
    { label: '$(settings) Open Settings', value: 'settings' },
  ];
}

function outputItems(): Item<Output>[] {
  const hdls = FORMATS.filter(({ isHdl }) => isHdl);
  const others = FORMATS.filter(({ isHdl }) => !isHdl);
  const about = (style: string): string | undefined =>
    SETTINGS.style.choices?.find(({ name }) => name === style)?.description;
  const hdlItems = (style: Output['style'], suffix: string): Item<Output>[] =>
    hdls.map(({ name, title }) => ({
      label: title + suffix,
      description: about(style),
      value: { format: name, style },
    }));
  const otherItems = others.map(({ name, title, extensions }): Item<Output> => ({
    label: title,
    description: extensions[0],
    value: { format: name, style: 'netlist' },
  }));
  return [...hdlItems('rtl', ''), ...hdlItems('netlist', ' netlist'), SEPARATOR, ...otherItems];
}

/** The parameters of the chosen architecture, target and encoding. */
function parameterItems(session: Session, settings: Settings): Item<Parameter>[] {
  const given = currentParameters(session);
  return methodsOf(CATALOG, settings).flatMap(({ name: method, parameters = [] }) =>
    parameters.map((parameter) => ({
      label: `${method}, ${parameter.name}: ${given[parameter.name] ?? parameter.choices?.[0] ?? 'default'}`,
      description: parameter.description,
      value: parameter,
    })),
  );
}

async function pickParameter(session: Session, parameter: Parameter): Promise<void> {
  const { name, description, accepts, choices } = parameter;
  const validateInput = (text: string): string | undefined => {
    try {
      if (text !== '') parameter.valueIn({ [name]: text });
      return undefined;
    } catch {
      return `Enter ${accepts}, or nothing.`;
    }
  };
  const items = choices?.map((choice) => ({ label: choice, value: choice }));
  const value = items
    ? await pick(name, description, items)
    : await vscode.window.showInputBox({
        title: name,
        prompt: description,
        value: currentParameters(session)[name],
        placeHolder: accepts,
        validateInput,
      });
  if (value !== undefined) await rememberParameter(session, name, value);
}

/** A switch is flipped with no further question. */
async function pickValue(name: SettingName, current: Settings[SettingName]): Promise<unknown> {
  const { title, description, choices, pattern } = SETTINGS[name];
  if (typeof current === 'boolean') return !current;
  if (choices) {
    const items = choices.map((choice) => ({
      label: choice.name,
      description: choice.description,
      value: choice.name,
    }));
    const selected = items.find(({ value }) => value === current);
    return pick(title, description, items, selected);
  }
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

function shown(value: Settings[SettingName]): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return value === '' ? 'default' : String(value ?? 'none');
}

/** Like `showQuickPick`, which cannot select an item beforehand. */
function pick<Value>(
  title: string,
  placeholder: string,
  items: Item<Value>[],
  selected?: Item<Value>,
): Promise<Value | undefined> {
  const picker = Object.assign(vscode.window.createQuickPick<Item<Value>>(), { title, placeholder, items });
  if (selected) picker.activeItems = [selected];
  return new Promise<Value | undefined>((resolve) => {
    picker.onDidAccept(() => {
      if (picker.selectedItems.length > 0) resolve(picker.selectedItems[0].value);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
