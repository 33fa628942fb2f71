import { toDigits } from '@splitdiv/core/internal/util';
import { tag, type Markup } from '../markup.js';
import type { Column, Table } from '../tables/table.js';
import { number } from '../words/numbers.js';

const MOST_ROWS = 25_000;
/** A table this short needs no search box. */
const FEW_ROWS = 5;

const classOf = ({ format, long }: Column): string | undefined => (format ? 'number' : long ? 'long' : undefined);

function cell(column: Column, row: number): Markup {
  const value = column.valueAt(row);
  if (!column.format) return tag('td', { class: classOf(column) }, value);
  const known = typeof value === 'number' ? value : undefined;
  const text = column.format(known);
  // Sorting reads the text, unless that has been rounded or decorated.
  const exact = known !== undefined && text !== String(known) && String(toDigits(known, 10));
  return tag('td', { class: 'number', 'data-value': exact }, text);
}

export function tableBlock({ name, title, note, columns, rowCount }: Table): Markup {
  const headers = columns.map((column) =>
    tag('th', { scope: 'col', class: classOf(column) }, tag('button', { type: 'button' }, column.heading)),
  );
  const rows = Array.from({ length: Math.min(rowCount, MOST_ROWS) }, (_, row) =>
    tag(
      'tr',
      {},
      columns.map((column) => cell(column, row)),
    ),
  );
  const cut =
    rowCount > MOST_ROWS &&
    `Only the first ${number(MOST_ROWS)} of ${number(rowCount)} rows are on this page, and the search covers only those. The result saved as JSON has them all.`;
  const search =
    rowCount > FEW_ROWS && tag('input', { type: 'search', placeholder: 'Search', 'aria-label': `Search: ${title}` });
  return tag(
    'div',
    { class: 'table', id: `table-${name}` },
    tag('div', { class: 'bar' }, tag('h3', {}, title), search),
    [note, cut].map((text) => !!text && tag('p', { class: 'note' }, text)),
    tag('div', { class: 'scroll' }, tag('table', {}, tag('thead', {}, tag('tr', {}, headers)), tag('tbody', {}, rows))),
    tag(
      'p',
      { class: 'note' },
      tag('span', { role: 'status' }),
      tag('button', { class: 'more', type: 'button', hidden: '' }, 'Show more'),
    ),
  );
}
