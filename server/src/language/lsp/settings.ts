import { DefaultConfigurationProvider, type LangiumSharedCoreServices } from 'langium';
import { EFFORTS } from '../../engine/base/context.js';
import type { EncodingOptions } from '../../engine/model/encoding.js';
import { DEFAULT_SYNTHESIS } from '../../engine/model/options.js';
import { TARGETS } from '../../engine/model/targets.js';
import { objectionTo, type Level, type Severities } from '../common/problems.js';

const SECTION = 'fsmith';
/** For a target that has no LUTs. */
export const USUAL_LUT_SIZE = 6;

/** All our languages share one section of the settings. */
export class Settings extends DefaultConfigurationProvider {
  protected override toSectionName(): string {
    return SECTION;
  }
}

/** The setting `fsmith.diagnostics.severity`, without the entries that cannot be obeyed. */
export async function severitiesOf(shared: LangiumSharedCoreServices): Promise<Severities> {
  const { severity } = await group(shared, 'diagnostics');
  const entries = Object.entries(severity ?? {}) as [string, Level][];
  return new Map(entries.filter(([code, level]) => !objectionTo(code, level)));
}

/**
 * What the settings `fsmith.synthesis.*` say to an encoding. A value that cannot be obeyed gives way to the default.
 */
export async function encodingSettingsOf(
  shared: LangiumSharedCoreServices,
): Promise<EncodingOptions & { readonly timeLimit?: number }> {
  const settings = await group(shared, 'synthesis');
  const target = TARGETS.find(({ name }) => name === settings.target);
  const wholeNumber = (value: unknown, least: number): number | undefined =>
    Number.isSafeInteger(value) && (value as number) >= least ? (value as number) : undefined;
  return {
    lutSize: target?.technology === 'lut' ? target.lutSize : USUAL_LUT_SIZE,
    effort: EFFORTS.find((effort) => effort === settings.effort) ?? DEFAULT_SYNTHESIS.effort,
    seed: wholeNumber(settings.seed, 0) ?? DEFAULT_SYNTHESIS.seed,
    timeLimit: wholeNumber(settings.timeLimit, 1),
  };
}

export async function measuresInBackground(shared: LangiumSharedCoreServices): Promise<boolean> {
  return (await group(shared, 'editor')).measureInBackground !== false;
}

async function group({ workspace }: LangiumSharedCoreServices, name: string): Promise<Record<string, unknown>> {
  return ((await workspace.ConfigurationProvider.getConfiguration(SECTION, name)) ?? {}) as Record<string, unknown>;
}
