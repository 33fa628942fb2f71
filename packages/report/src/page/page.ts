import { sha256 } from '@noble/hashes/sha2.js';
import { showTitles } from '../browser/hover.js';
import { offerSaving } from '../browser/save.js';
import { enlivenTables } from '../browser/tables.js';
import { Markup, tag, type Content } from '../markup.js';
import { STYLE } from './style.js';

export interface Section {
  readonly heading: string;
  /** Shown beside the link to the section. */
  readonly count?: number;
  /** A section with none is left out. */
  readonly content: readonly Content[];
}

export interface Page {
  readonly title: string;
  readonly lead: Content;
  readonly sections: readonly Section[];
}

/** Each runs in the page, from its own source text, so none may use anything outside itself. */
const SCRIPTS = [enlivenTables, showTitles, offerSaving];

/** Lets the page run these scripts and no others, and load nothing. */
function policyFor(scripts: readonly string[]): string {
  const digests = scripts.map((script) => sha256(new TextEncoder().encode(script)));
  const hashes = digests.map((digest) => `'sha256-${btoa(String.fromCharCode(...digest))}'`);
  return `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${hashes.join(' ')}`;
}

export function page({ title, lead, sections }: Page): string {
  const scripts = SCRIPTS.map((script) => `(${script})();`.replaceAll('\r', ''));
  const shown = sections.filter(({ content }) => content.length > 0);
  const links = shown.map(({ heading, count }) =>
    tag('a', { href: `#${heading.toLowerCase()}` }, heading, count !== undefined && ` (${count})`),
  );
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policyFor(scripts) }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('link', { rel: 'icon', href: 'data:,' }),
    tag('title', {}, title),
    tag('style', {}, new Markup(STYLE)),
  ];
  const body = [
    tag('header', {}, tag('nav', {}, tag('span', {}, 'splitdiv report'), links), tag('h1', {}, title), lead),
    tag(
      'main',
      {},
      shown.map(({ heading, content }) =>
        tag('section', { id: heading.toLowerCase() }, tag('h2', {}, heading), content),
      ),
    ),
    scripts.map((script) => tag('script', { type: 'module' }, new Markup(script))),
  ];
  return `<!doctype html>\n${tag('html', { lang: 'en' }, tag('head', {}, head), tag('body', {}, body)).source}\n`;
}
