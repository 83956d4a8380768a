import { listed } from '../../../engine/base/wording.js';
import { outputLabels } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { bitNamesOf, legendOf, soleColumnOn } from '../../../engine/model/machine/symbols.js';
import { problem, quoted, quotedList } from '../../common/problems.js';
import { spanOf, type ModelWithMachine } from '../reading/model.js';

const CODES_SHOWN = 16;

/** Searched codes are part of the design's interface, so the user is told what they are and that they can change. */
export function symbolsShouldHaveFixedCodes({ machine, symbols }: ModelWithMachine): Problem[] {
  if (machine.inputSymbols && soleColumnOn(machine, 'output')) return [];
  const labels = outputLabels(machine);
  return (machine.symbolColumns ?? []).flatMap((column, place) => {
    if (!symbols || symbols.declarations[place].codes) return [];
    const twins = bitNamesOf(column).flatMap((name) => {
      const twin = symbols.twins.get(labels.lastIndexOf(name));
      return twin === undefined ? [] : [`${quoted(name)} can equal ${quoted(labels[twin])}`];
    });
    const legend = quotedList(legendOf(column), CODES_SHOWN);
    const sharing = twins.length > 0 ? listed(twins) : 'no bit can equal another output';
    const doubt = symbols.optimal[place] ? '' : ', as far as was searched';
    const facts = `${quoted(column.name)} has the codes ${legend}, which may change with the table`;
    const message = `${facts}; ${sharing}${doubt}`;
    return problem('searched-symbols', spanOf(symbols.declarations[place].name), message);
  });
}
