import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import type { ExtractedMachine } from '../../../server/src/engine/model/hdl/extraction.js';
import type { Playback } from '../../../server/src/engine/output/diagram/playback.js';
import type { Survey } from '../../../server/src/jobs/hdl/survey.js';
import type { Cursor, FromDiagram, Outlook, ToDiagram } from '../diagram/messages.js';
import { DIAGRAM_PANEL } from '../diagram/panel.js';
import { saveExport } from '../diagram/save-export.js';
import { documentAt } from '../host/documents.js';
import { loadPage } from '../host/page.js';
import type { Content, Page, PanelKind } from '../host/panel.js';
import { fileNameOf } from '../host/session.js';
import { chooseRegister, soundSurvey } from './choose.js';
import { designAt, type Design } from './design.js';
import { cursorAt, placesOfItem, readingOf, shifted, type Point } from './drawing.js';
import { withChosenLevels } from './problems.js';
import { labelOf, originOf, showingOf, type Showing } from './showing.js';
import { SourceLinks } from './source-links.js';
import { openTable } from './table.js';

interface Kept {
  /** The machine's label. */
  readonly chosen?: string;
  readonly asked?: string;
  readonly run?: Playback;
  readonly outlook?: Outlook;
}

/** It stays with its file, so that Yosys reads no other unasked. */
export const HDL_DIAGRAM_PANEL: PanelKind<undefined, Kept, HdlDiagram> = {
  name: 'hdl-diagram',
  page: DIAGRAM_PANEL.page,
  follows: false,
  restarts: false,
  show: (page) => new HdlDiagram(page),
};

/** The diagram of one of the machines of a Verilog file. */
class HdlDiagram implements Content {
  readonly title: string;
  readonly subscriptions: readonly vscode.Disposable[];
  private readonly design: Design;
  private readonly links: SourceLinks;
  private kept: Kept;
  private listening = false;
  /** The survey that the page has been told of, and what it made of it. */
  private told: { readonly survey: Survey; readonly showing: Showing } | undefined;
  /** It stays while the text gives no machine. `edits` is how many it has seen. */
  private drawn: { readonly extracted: ExtractedMachine; readonly edits: number } | undefined;

  constructor(private readonly page: Page<Kept>) {
    const { uri } = page.document;
    this.title = `Diagram of ${fileNameOf(uri)}`;
    this.kept = page.kept ?? {};
    this.links = new SourceLinks(uri);
    this.design = designAt(uri);
    this.design.asked ??= this.kept.asked;
    this.subscriptions = [
      this.links,
      { dispose: () => (this.listening = false) },
      page.panel.onDidChangeViewState(() => this.catchUp()),
      this.design.follow(() => this.catchUp()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        const cursor = this.cursorIn(textEditor);
        if (cursor) this.post({ type: 'cursor', cursor });
      }),
    ];
  }

  /** Another machine gets a fresh page, with its own view and simulation. */
  turnTo(extracted: ExtractedMachine | undefined): void {
    const chosen = extracted && labelOf(extracted, this.design.survey?.machines ?? []);
    if (chosen === undefined || chosen === this.kept.chosen) return this.catchUp();
    this.keep({ chosen, asked: this.design.asked, run: undefined, outlook: undefined });
    if (!this.listening) return;
    this.listening = false;
    this.drawn = undefined;
    loadPage(this.page.session.context, this.page.panel, HDL_DIAGRAM_PANEL.page);
  }

  /** Of the text as it is now. If that gives no machine, the user is told why. */
  async table(): Promise<vscode.TextDocument | undefined> {
    const survey = await soundSurvey(this.design);
    const { extracted, failure } = survey ? showingOf(survey, this.kept.chosen) : {};
    if (failure) throw new InputError(failure.message);
    return extracted && openTable(await documentAt(this.design.uri), extracted);
  }

  async receive(message: FromDiagram): Promise<unknown> {
    // The page of the machine before may still have something to say.
    if (!this.listening && message.type !== 'ready') return undefined;
    switch (message.type) {
      case 'ready':
        this.listening = true;
        this.told = this.drawn = undefined;
        this.catchUp();
        return this.design.current();
      case 'reveal':
        return this.links.reveal(this.pointsOf(message.item), message.takeFocus, this.page.panel.viewColumn);
      case 'shade':
        return this.links.shade(this.pointsOnLines(message.lines));
      case 'run':
        return this.keep({ run: message.run });
      case 'outlook':
        return this.keep({ outlook: message.outlook });
      case 'export':
        return saveExport(this.exportedAs(), message.format, message.content);
      case 'choose':
        return this.choose(message.label);
      case 'openAsTable':
        return vscode.commands.executeCommand('fsmith.openBlifTable', this.design.uri);
      case 'read':
        return this.design.current();
      case 'cancel':
        return this.design.cancel();
      case 'request':
        return undefined;
    }
  }

  private async choose(label: string | undefined): Promise<void> {
    const machines = this.design.survey?.machines ?? [];
    const named = machines.find((extracted) => labelOf(extracted, machines) === label);
    this.turnTo(label === undefined ? await chooseRegister(this.design) : named);
  }

  private keep(change: Kept): void {
    this.page.keep((this.kept = { ...this.kept, ...change }));
  }

  private catchUp(): void {
    if (!this.listening || !this.page.panel.visible) return;
    const { survey, progress, isCancelled } = this.design;
    const isNew = survey !== undefined && survey !== this.told?.survey;
    if (isNew) this.turnToSurvey(survey);
    this.post({
      type: 'origin',
      origin: { ...originOf(survey, this.told?.showing, this.kept.chosen), progress, isCancelled },
    });
    if (isNew) this.draw();
  }

  private turnToSurvey(survey: Survey): void {
    const showing = showingOf(survey, this.kept.chosen, this.told?.survey);
    this.told = { survey, showing };
    if (showing.extracted) this.keep({ chosen: labelOf(showing.extracted, survey.machines) });
  }

  private draw(): void {
    const extracted = this.told?.showing.extracted;
    if (!extracted) return this.post({ type: 'reading', reading: { problems: [] } });
    const { run, outlook } = this.kept;
    const cursor = this.drawn && this.cursorIn(vscode.window.activeTextEditor);
    const findings = withChosenLevels(extracted.findings, this.design.uri);
    this.post({ type: 'reading', reading: readingOf(extracted, findings), cursor, outlook });
    if (run && !this.drawn) this.post({ type: 'replay', pieces: run.pieces, clock: run.now });
    this.drawn = { extracted, edits: this.design.surveyedEdits };
  }

  /** There is none while the places are those of an earlier text. */
  private cursorIn(editor: vscode.TextEditor | undefined): Cursor | undefined {
    const extracted = this.told?.showing.extracted;
    const at = editor && this.design.reads(editor.document.uri) ? this.links.usersCursor(editor) : undefined;
    return at && extracted && !this.design.isOutdated ? cursorAt(extracted, at.point, at.word) : undefined;
  }

  /** Without an item, the notice was clicked. */
  private pointsOf(item: string | undefined): Point[] {
    if (item !== undefined) return this.moved(this.drawn ? placesOfItem(this.drawn.extracted, item) : []);
    const place = this.told?.showing.failure?.place;
    return place ? [shifted(place, this.design.edits.slice(this.design.surveyedEdits))] : [];
  }

  private pointsOnLines(lines: readonly number[]): Point[] {
    const places = this.drawn?.extracted.rowPlaces.flatMap((place) => place ?? []) ?? [];
    return this.moved(places.filter(({ line }) => lines.includes(line)));
  }

  private moved(points: readonly Point[]): Point[] {
    const edits = this.design.edits.slice(this.drawn?.edits);
    return points.map((point) => shifted(point, edits));
  }

  /** Beside the source, under the machine's name. */
  private exportedAs(): vscode.Uri {
    const { uri } = this.design;
    return this.drawn ? vscode.Uri.joinPath(uri, '..', this.drawn.extracted.machine.name) : uri;
  }

  private post(message: ToDiagram): void {
    this.page.post(message);
  }
}
