// What the editor's tabs show.
import * as vscode from 'vscode';
import type { Column } from './columns.js';

export function columnsAround(source?: vscode.Uri): Column[] {
  return [...vscode.window.tabGroups.all]
    .sort((a, b) => a.viewColumn - b.viewColumn)
    .map(({ activeTab, isActive }) => ({ shows: contentOf(activeTab, source), isActive }));
}

/** The tabs of a text, whether in front or not. */
export function tabsOf(uri: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter((tab) => contentOf(tab, uri) === 'source');
}

function contentOf(tab: vscode.Tab | undefined, source: vscode.Uri | undefined): Column['shows'] {
  if (!tab) return 'nothing';
  const { input } = tab;
  if (input instanceof vscode.TabInputWebview) return input.viewType.endsWith('fsmith.diagram') ? 'diagram' : 'panel';
  if (input instanceof vscode.TabInputText) return input.uri.toString() === source?.toString() ? 'source' : 'text';
  // Whatever else has an input, such as a comparison or a terminal, may be typed in.
  return input === undefined ? 'other' : 'text';
}
