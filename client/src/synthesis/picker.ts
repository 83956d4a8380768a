import * as vscode from 'vscode';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { CATALOG } from '../../../server/src/engine/catalog/methods.js';
import type { Parameter, ParameterValues } from '../../../server/src/engine/model/parameters.js';
import { methodsOf } from '../../../server/src/engine/pipeline/synthesis/methods.js';
import { documentAt } from '../host/documents.js';
import { fileNameOf, type Session } from '../host/session.js';
import { askParameter, askSetting, shown } from './ask-value.js';
import { picksOf } from './memory.js';
import { askConstants, OPEN_CONSTANTS_TITLE, openableConstants } from './open-constants.js';
import { OF_ONE_FILE, type Picks } from './picks.js';
import { pick, separator, type Item } from './quick-pick.js';
import { DEFAULT_SETTINGS, SETTING_NAMES, SETTINGS, type SettingName, type Settings } from './settings.js';

const OPTION_NAMES = SETTING_NAMES.filter((name) => name !== 'format' && name !== 'style');

type Step = 'done' | 'constants' | 'forget' | 'settings';
type Output = Pick<Settings, 'format' | 'style'>;

/** Asks what to write. The last answer is selected, so Enter repeats it. Gives nothing if the user leaves. */
export async function pickSynthesis(session: Session, uri: vscode.Uri): Promise<Settings | undefined> {
  for (;;) {
    const picks = picksOf(session, uri);
    const settings = picks.settings();
    const items: Item<Output | 'options'>[] = [
      ...outputItems(),
      separator(),
      { label: '$(gear) Options...', description: describeOptions(settings), value: 'options' },
    ];
    const lastAnswers = items.filter(({ value }) => typeof value === 'object' && value.format === settings.format);
    const last =
      lastAnswers.find(({ value }) => typeof value === 'object' && value.style === settings.style) ?? lastAnswers[0];
    const question = { title: `Synthesize ${fileNameOf(uri)}`, placeholder: 'Choose the language and style' };
    const answer = await pick(question, items, last);
    if (answer === undefined) return undefined;
    if (answer !== 'options') {
      await picks.remember('format', answer.format);
      await picks.remember('style', answer.style);
      return { ...settings, ...answer };
    }
    if (!(await pickOptions(session, uri))) return undefined;
  }
}

/** Lets the user change options one after another. False if they leave without going on. */
export async function pickOptions(session: Session, uri: vscode.Uri): Promise<boolean> {
  const openable = await openableConstants(session, await documentAt(uri));
  for (;;) {
    const picks = picksOf(session, uri);
    const question = { title: `Synthesis options for ${fileNameOf(uri)}`, placeholder: 'Choose an option to change' };
    const answer = await pick(question, optionItems(picks, openable));
    if (answer === undefined) return false;
    if (answer === 'done') return true;
    if (answer === 'settings') {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'fsmith.synthesis');
      return false;
    }
    if (answer === 'forget') {
      await picks.forget();
    } else if (answer === 'constants') {
      const names = await askConstants(openable, picks.constants());
      if (names) await picks.rememberConstants(names);
    } else if (typeof answer === 'object') {
      const value = await askParameter(answer, picks.parameters()[answer.name]);
      if (value !== undefined) await picks.rememberParameter(answer.name, value);
    } else {
      const value = await askSetting(answer, picks.settings()[answer]);
      if (value !== undefined) await picks.remember(answer, value);
    }
  }
}

/** The target, and whatever else differs from the defaults. */
export function describeOptions(settings: Settings): string {
  const changed = OPTION_NAMES.filter((name) => name === 'target' || settings[name] !== DEFAULT_SETTINGS[name]);
  const valueOf = (name: SettingName): string => (settings[name] === true ? '' : ` ${shown(settings[name])}`);
  return changed.map((name) => SETTINGS[name].title.toLowerCase() + valueOf(name)).join(', ');
}

function optionItems(picks: Picks, openable: readonly string[]): Item<SettingName | Parameter | Step>[] {
  const open = openable.filter((name) => picks.constants().includes(name));
  const constants = { label: `${OPEN_CONSTANTS_TITLE}: ${open.join(', ') || 'none'}`, value: 'constants' } as const;
  const settings = picks.settings();
  const itemsOf = (names: readonly SettingName[]): Item<SettingName>[] =>
    names.map((name) => ({
      label: `${SETTINGS[name].title}: ${shown(settings[name])}`,
      // The others are described when they are asked for.
      description: typeof settings[name] === 'boolean' ? SETTINGS[name].description : undefined,
      value: name,
    }));
  return [
    { label: '$(check) Done', description: describeOptions(settings), value: 'done' },
    separator('this file'),
    ...itemsOf(OF_ONE_FILE),
    ...parameterItems(settings, picks.parameters()),
    ...(openable.length > 0 ? [constants] : []),
    separator('all files'),
    ...itemsOf(OPTION_NAMES.filter((name) => !OF_ONE_FILE.includes(name))),
    separator(),
    {
      label: '$(discard) Reset to Settings',
      description: 'Forget what was picked for this file and for all files.',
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
  return [...hdlItems('rtl', ''), ...hdlItems('netlist', ' netlist'), separator(), ...otherItems];
}

/** The parameters of the chosen architecture, target and encoding. */
function parameterItems(settings: Settings, given: ParameterValues): Item<Parameter>[] {
  const valueOf = ({ name, choices, range }: Parameter): string => {
    const value = given[name] ?? choices?.[0].name ?? String(range?.fallback ?? 'default');
    return choices?.find((choice) => choice.name === value)?.label ?? value;
  };
  return methodsOf(CATALOG, settings).flatMap(({ name: method, parameters = [] }) =>
    parameters.map((parameter) => ({
      label: `${parameter.label}: ${valueOf(parameter)}`,
      description: `for ${method}`,
      value: parameter,
    })),
  );
}
