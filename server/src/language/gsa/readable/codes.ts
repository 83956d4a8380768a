// The `codes` statement, which fixes the codes of the states by their names.
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import type { Machine } from '../../../engine/model/machine/machine.js';
import { isError, type Span } from '../../../engine/model/machine/problem.js';
import { codeLines } from '../../../engine/output/flowchart/readable-form.js';
import { textLinesOf, type Edit, type TextLines } from '../../common/edits.js';
import { problem, quoted, quotedList } from '../../common/problems.js';
import type { Code, Codes } from '../../generated/ast.js';
import { withFixes, type Finding, type GsaModel } from '../chart/model.js';
import { newDeclaration, removal } from './names.js';
import { nameOf, spanOfNode } from './parser.js';

/** Codes count only if every state has a good one. */
export function readCodes(
  statements: readonly Codes[],
  { states }: Machine,
  source: TextLines,
): { codes?: Bits[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const known = new Set(states);
  const [byState, byBits] = [new Map<string, Code>(), new Map<Bits, string>()];
  const all = statements.flatMap(({ codes }) => codes);
  for (const code of all) {
    const [state, bits, place] = [nameOf(code.state), code.bits.text, spanOfNode(code.bits)];
    const width = all[0].bits.text.length;
    if (!known.has(state)) {
      const meant = findings.length < 100 ? closestName(state, states) : undefined;
      const hint = meant === undefined ? '' : `; did you mean ${quoted(meant)}?`;
      findings.push(problem('unused-code', spanOfNode(code.state), `there is no state ${quoted(state)}${hint}`));
      continue;
    }
    if (byState.has(state))
      findings.push(problem('bad-code', spanOfNode(code.state), `${quoted(state)} has a code already`));
    else if (/[^01]/.test(bits))
      findings.push(problem('bad-code', place, `a code consists of 0 and 1, but this is ${quoted(bits)}`));
    else if (bits.length !== width)
      findings.push(problem('uneven-codes', place, `this code has ${bits.length} bits, the first has ${width}`));
    else if (byBits.has(bits)) {
      findings.push(
        problem('duplicate-code', place, `${quoted(bits)} is the code of ${quoted(byBits.get(bits)!)} too`),
      );
    }
    byState.set(state, code);
    byBits.set(bits, state);
  }
  const missing = states.filter((state) => !byState.has(state));
  if (all.length > 0 && missing.length > 0) {
    const message = `there is no code for ${quotedList(missing)}, so none of the codes is used`;
    findings.push(problem('missing-code', spanOfNode(all[0].state), message, { states: missing }));
  }
  const isWhole = missing.length === 0 && !findings.some(isError);
  const removing = {
    title: 'Remove the codes',
    edits: statements.map((statement) => removal(source, spanOfNode(statement))),
  };
  return {
    codes: isWhole ? states.map((state) => byState.get(state)!.bits.text) : undefined,
    findings: findings.map((found) => withFixes(found, removing)),
  };
}

/** Writes these codes in place of any that the text has. */
export function codeEdits(
  { text, codeStatements, headerEnd }: GsaModel,
  states: readonly string[],
  codes: readonly Bits[],
): Edit[] {
  const source = textLinesOf(text);
  const lines = codeLines(new Map(states.map((state, id) => [state, codes[id]])));
  const [first, ...others]: readonly (Span | undefined)[] = codeStatements;
  if (!first) return [newDeclaration(source, headerEnd, lines)];
  return [{ span: first, text: lines.join(source.lineEnd) }, ...others.map((span) => removal(source, span!))];
}
