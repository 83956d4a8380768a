const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => [pair[0], pair.slice(1)]);

/** Each entry is a letter, then its Latin spelling. Accents are taken off before the look-up. */
const LATIN_SPELLINGS = new Map(
  pairs(`
  ßss æae œoe øo łl đd ðd þth ıi
  аa бb вv гg ґg дd еe єye жzh зz иi іi кk лl мm нn оo
  пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya
  αa βb γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo
`),
);

/** The nearest text of ASCII letters and digits, with single underscores between. It may be empty or begin with 0-9. */
export function plainSpelling(name: string): string {
  return name
    .replace(/^[!~/](?=\p{L})/u, 'not_')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{ASCII}\p{P}\p{Z}\p{C}]/gu, latinSpelling)
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

function latinSpelling(letter: string): string {
  const spelling = LATIN_SPELLINGS.get(letter.toLowerCase());
  if (spelling === undefined) return `_u${letter.codePointAt(0)?.toString(16)}_`;
  return letter === letter.toLowerCase() ? spelling : spelling.toUpperCase();
}
