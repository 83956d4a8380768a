import type { Size } from './geometry.js';
import { escaped, tag } from './markup.js';
import { FONT_FAMILY } from './measure.js';
import { PALETTES } from './palette.js';

/** A whole SVG file on a light background. `title` is plain text, and `content` is markup. */
export function pictureFile(
  title: string,
  { width, height }: Size,
  fontSize: number,
  content: readonly string[],
): string {
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' };
  const head = tag('title', {}, escaped(title)) + tag('rect', { width, height, fill: PALETTES.light.background });
  return `${tag('svg', { ...frame, 'font-family': FONT_FAMILY, 'font-size': fontSize }, head, content.join(''))}\n`;
}
