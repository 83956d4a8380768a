import { named } from '../../../server/src/engine/base/named.js';
import { GENERATORS } from '../../../server/src/engine/catalog/generators.js';
import { itemsIn } from '../../../server/src/engine/features/generators/generator.js';
import { DEFAULT_SYNTHESIS } from '../../../server/src/engine/model/options.js';
import type { GenerateInput, Language } from '../../../server/src/jobs/generate.js';
import { fieldOf, type Field } from '../host/field.js';
import { openNameless } from '../host/results.js';
import { runJob } from '../host/run-job.js';
import { sheetPanel } from '../views/panel.js';
import { openDraft } from './draft.js';

/** No parameter has a space in its name. */
const ITEMS_FIELD = 'the items';

/** A page with the generator's fields, which shows what they give and opens it as a table or as HDL. */
export const GENERATOR_PANEL = sheetPanel<string>({ name: 'generator', follows: false }, (_, kind) => {
  const { title, items, parameters = [] } = named(GENERATORS, kind, 'generator');
  const itemFields: Field[] = items
    ? [{ name: ITEMS_FIELD, label: items.name, hint: 'With ; between them.', value: items.example, isWide: true }]
    : [];
  return {
    title,
    fields: [...itemFields, ...parameters.map(fieldOf)],
    async render(run, { [ITEMS_FIELD]: text = '', ...values }) {
      const listed = itemsIn(text, () => '').map((item, index) => ({ ...item, where: `item ${index + 1}` }));
      const input: GenerateInput = { kind, items: listed, options: { ...DEFAULT_SYNTHESIS, parameters: values } };
      const result = await run.startWith('generate', () => input);
      if (!result) return undefined;
      const actions = {
        'Open the Table': () => openDraft({ name: kind.replaceAll('-', '_'), text: result.table, language: 'kiss2' }),
        'Open as Verilog': () => openDesign(input, 'verilog'),
        'Open as SystemVerilog': () => openDesign(input, 'systemverilog'),
        'Open as VHDL': () => openDesign(input, 'vhdl'),
      };
      return { sheet: result.report, actions };
    },
  };
});

async function openDesign(input: GenerateInput, design: Language): Promise<void> {
  const text = (await runJob('generate', { ...input, design }, { title: 'Synthesizing' }))?.output.design?.text;
  if (text !== undefined) await openNameless(undefined, { text, language: design });
}
