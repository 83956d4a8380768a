// The Problems of all Verilog files that are being followed. Two of them may share a module, and so its problems.
import * as vscode from 'vscode';
import { groupBy } from '../../../server/src/engine/base/collections.js';
import type { HdlProblem } from '../../../server/src/jobs/hdl/survey.js';
import { diagnosticOf } from '../host/problems.js';
import { FIRST_LINE } from './drawing.js';

const LEVELS = ['error', 'warning', 'info', 'hint'] as const;

const byHome = new Map<vscode.Uri, readonly HdlProblem[]>();
let collection: vscode.DiagnosticCollection | undefined;

/** Replaces the problems that were found from this file. One without a place stands at its start. */
export function publishProblems(home: vscode.Uri, problems: readonly HdlProblem[]): void {
  if (problems.length > 0) byHome.set(home, problems);
  else byHome.delete(home);
  const all = [...byHome].flatMap(([from, own]) =>
    own.map(({ place, severity, code, message }) => {
      const { file, ...span } = place ?? { file: from.fsPath, ...FIRST_LINE };
      return { uri: uriOf(file, from), problem: { severity, code, message, span } };
    }),
  );
  collection ??= vscode.languages.createDiagnosticCollection('fsmith-hdl');
  collection.clear();
  for (const inFile of groupBy(all, ({ uri }) => uri.toString()).values()) {
    const [{ uri }] = inFile;
    const distinct = new Map(inFile.map(({ problem }) => [JSON.stringify(problem), diagnosticOf(problem, uri)]));
    collection.set(uri, [...distinct.values()]);
  }
}

/** As the setting `fsmith.diagnostics.severity` has them. */
export function withChosenLevels<Found extends HdlProblem>(findings: readonly Found[], home: vscode.Uri): Found[] {
  const chosen = vscode.workspace.getConfiguration('fsmith.diagnostics', home).get<Record<string, unknown>>('severity');
  return findings
    .filter(({ code }) => chosen?.[code] !== 'off')
    .map((found) => ({ ...found, severity: LEVELS.find((level) => level === chosen?.[found.code]) ?? found.severity }));
}

/** The file that the user started from need not be on disk. */
export function uriOf(path: string, home: vscode.Uri): vscode.Uri {
  return path === home.fsPath ? home : vscode.Uri.file(path);
}
