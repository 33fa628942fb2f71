import { visitXml } from './xml.js';

/** Gathers the text of a cell or a shared string: its value, or its runs without their phonetic guides. */
export class CellText {
  private gathered = '';
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inText = !this.inGuide && (name === 't' || name === 'v');
  }

  add(text: string): void {
    if (this.inText) this.gathered += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inText = false;
  }

  /** The text so far, trimmed. Excel writes a character that XML cannot hold as `_x000D_`. */
  take(): string {
    const text = this.gathered;
    this.gathered = '';
    const character = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
    return (text.includes('_x') ? text.replace(/_x([\da-fA-F]{4})_/g, character) : text).trim();
  }
}

export function sharedStrings(xml: Uint8Array): string[] {
  const strings: string[] = [];
  const text = new CellText();
  visitXml(xml, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close: (name) => (name === 'si' ? strings.push(text.take()) : text.close(name)),
  });
  return strings;
}
