type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An XML element. Attribute values are escaped here; `content` is markup already. */
export function tag(name: string, attributes: Attributes, ...content: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => attribute(key, value));
  const opening = `<${name}${written.join('')}`;
  return content.length > 0 ? `${opening}>${content.join('')}</${name}>` : `${opening}/>`;
}

function attribute(key: string, value: Attributes[string]): string {
  if (value === undefined) return '';
  return ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`;
}

/** Text as XML or HTML shows it. Characters that XML cannot hold become U+FFFD. */
export function escaped(text: string): string {
  return text
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}
