import * as vscode from 'vscode';
import { named } from '../../../server/src/engine/base/named.js';
import { FORMATS } from '../../../server/src/engine/catalog/formats.js';
import { ARCHITECTURES, ENCODING_CHOICES } from '../../../server/src/engine/catalog/methods.js';
import type { Offered } from '../../../server/src/engine/model/groups.js';
import { AUTO_ENCODING, FILE_ENCODING } from '../../../server/src/engine/model/options.js';
import type { Choice } from '../../../server/src/engine/pipeline/exploration/candidates.js';
import { explorationsCsv } from '../../../server/src/engine/pipeline/exploration/csv.js';
import { reranked, type Exploration } from '../../../server/src/engine/pipeline/exploration/explore.js';
import { registerDocumentCommand } from '../host/command.js';
import { digestOf } from '../host/digest.js';
import { documentAt } from '../host/documents.js';
import { withValues, type FieldValues } from '../host/field-values.js';
import { withValue, type Field } from '../host/field.js';
import { LatestRun, onEdit } from '../host/following.js';
import { describeError, informAndOffer } from '../host/messages.js';
import type { Content, Page, PanelKind } from '../host/panel.js';
import { openPanel } from '../host/panels.js';
import { soundMachineIn } from '../host/problems.js';
import { saveResult } from '../host/results.js';
import { fileNameOf, type Session } from '../host/session.js';
import { synthesizeWith } from '../synthesis/commands.js';
import { currentSettings, picksOf } from '../synthesis/memory.js';
import { describeOptions } from '../synthesis/picker.js';
import { optionsOf, type Settings } from '../synthesis/settings.js';
import { fieldsOf, isLimit, limitsIn, settingsWith } from './fields.js';
import type { Descriptions, ExploreState, FromExplore } from './messages.js';

/** What makes Synthesize give a candidate's figures again. */
const APPLIED = ['arch', 'encoding', 'target', 'goal', 'effort', 'style'] as const;

const DESCRIPTIONS: Descriptions = { arch: descriptionsOf(ARCHITECTURES), encoding: descriptionsOf(ENCODING_CHOICES) };

type Progress = Omit<ExploreState, 'fields' | 'descriptions'>;

interface Kept {
  readonly chosen: FieldValues;
  /** With a digest of the text and the options that it came from. */
  readonly found?: { readonly exploration: Exploration; readonly digest: string };
}

export const EXPLORE_PANEL: PanelKind<undefined, Kept> = {
  name: 'explore',
  page: { name: 'explore' },
  follows: true,
  restarts: true,
  show: (page) => new ExplorePanel(page),
};

export function registerExplore(session: Session): void {
  registerDocumentCommand(session, 'fsmith.explore', async (_, document) => {
    if (await soundMachineIn(session, document, { keepCounters: true }))
      openPanel(session, EXPLORE_PANEL, document, undefined);
  });
}

/** The designs of one document, side by side. */
class ExplorePanel implements Content {
  readonly title: string;
  readonly subscriptions: vscode.Disposable[];
  private readonly session: Session;
  private readonly uri: vscode.Uri;
  private kept: Kept;
  private readonly run: LatestRun;
  private settings: Settings;
  private fields: readonly Field[];
  private state: Progress = { running: false, stale: false };

  constructor(private readonly page: Page<Kept>) {
    const session = (this.session = page.session);
    const uri = (this.uri = page.document.uri);
    this.kept = page.kept ?? { chosen: {} };
    const current = currentSettings(session, uri);
    const format = named(FORMATS, current.format, 'format').isHdl ? current.format : 'verilog';
    this.settings = { ...current, format, style: 'netlist', effort: 'quick', timeLimit: null };
    this.fields = withValues(fieldsOf(this.settings), this.kept.chosen);
    this.run = new LatestRun(session, uri, { keepCounters: true });
    this.title = `Explore ${fileNameOf(uri)}`;
    this.subscriptions = [this.run, onEdit(uri, () => this.update({ stale: true }))];
  }

  async receive(message: FromExplore): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.state.running || this.state.exploration ? this.update({}) : this.explore(this.kept.found);
      case 'again':
        return this.explore();
      case 'stop':
        return this.run.stop();
      case 'change':
        this.fields = withValue(this.fields, message.name, message.value);
        this.keep({ chosen: { ...this.kept.chosen, [message.name]: message.value } });
        return isLimit(message.name) ? this.update({}) : this.explore();
      case 'apply':
        return this.apply(message.choice);
      case 'write':
        return synthesizeWith(this.session, await this.document(), { ...this.settings, ...message.choice });
      case 'export':
        return this.export(message.format);
    }
  }

  private async explore(earlier?: Kept['found']): Promise<void> {
    this.settings = settingsWith(this.settings, this.fields);
    // A parameter is for the method that was chosen when it was set, so each design is built with those that it reads.
    const options = { ...optionsOf(this.settings), parameters: picksOf(this.session, this.uri).parameters() };
    this.update({ exploration: undefined, running: true, stale: false, problem: undefined });
    try {
      const text = (await this.document()).getText();
      const digest = digestOf(text, options);
      if (earlier?.digest === digest) return this.update({ exploration: earlier.exploration, running: false });
      const exploration = await this.run.start(
        'explore',
        (machine) => ({ machine, options, limits: {} }),
        ({ partial }) => this.update({ exploration: partial as Exploration }),
      );
      if (!exploration) return;
      this.keep({ found: { exploration, digest } });
      this.update({ exploration, running: false });
    } catch (error) {
      this.update({ running: false, problem: describeError(error) });
    }
  }

  private keep(change: Partial<Kept>): void {
    this.kept = { ...this.kept, ...change };
    this.page.keep(this.kept);
  }

  private update(change: Partial<ExploreState>): void {
    this.state = { ...this.state, ...change };
    const post = (state: Progress): void =>
      this.page.post({ ...state, fields: this.fields, descriptions: DESCRIPTIONS });
    try {
      post({ ...this.state, exploration: this.withinLimits() });
    } catch (error) {
      post({ ...this.state, problem: describeError(error) });
    }
  }

  /** New limits need a new ranking, but no new designs. */
  private withinLimits(): Exploration | undefined {
    const options = optionsOf(this.settings);
    const { exploration } = this.state;
    if (!exploration) return undefined;
    return reranked(exploration, options, { ...limitsIn(this.fields), maxDepth: options.maxDepth });
  }

  private async apply(choice: Choice): Promise<void> {
    const settings = { ...this.settings, ...choice };
    const picks = picksOf(this.session, this.uri);
    for (const name of APPLIED) await picks.rememberForFile(name, settings[name]);
    const hasCodes = this.state.exploration?.candidates.some(({ encoding }) => encoding === FILE_ENCODING);
    const overrides = hasCodes && choice.encoding !== FILE_ENCODING && choice.encoding !== AUTO_ENCODING;
    const message =
      `For ${fileNameOf(this.uri)}, Synthesize and Estimate LUTs now use: ${describeOptions(settings)}.` +
      (overrides ? " The file's own codes stay in its text, but are not used." : '');
    informAndOffer(message, 'Synthesize...', async () => {
      await vscode.commands.executeCommand('fsmith.synthesize', this.uri);
    });
  }

  private async export(format: 'csv' | 'json'): Promise<void> {
    const exploration = this.withinLimits();
    if (!exploration) return;
    const { pending, ...found } = exploration;
    const report = { file: fileNameOf(this.uri), target: this.settings.target, ...found };
    const text = format === 'csv' ? explorationsCsv([report]) : `${JSON.stringify(report, undefined, 2)}\n`;
    await saveResult(await this.document(), { text, extension: `.explore.${format}`, language: format });
  }

  private document(): Thenable<vscode.TextDocument> {
    return documentAt(this.uri);
  }
}

function descriptionsOf(methods: readonly Offered[]): Record<string, string> {
  return Object.fromEntries(methods.map(({ name, description }) => [name, description]));
}
