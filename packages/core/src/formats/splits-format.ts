import { quoted } from '../util/words.js';
import { readTokens } from './nexus-commands.js';
import type { Scanner } from './scanner.js';

const COLUMNS = ['labels', 'weights', 'confidences', 'intervals'] as const;

/** Which columns stand before the taxa of each split. One that FORMAT does not mention is absent here. */
export type SplitsFormat = Partial<Record<(typeof COLUMNS)[number], boolean>>;

const [YES, NO] = [/^(yes|true|left)$/, /^(no|false|none)$/];

/** Reads the rest of FORMAT. `labels=no`, `nolabels` and the older `no labels` are one setting. */
export function readSplitsFormat(scanner: Scanner): SplitsFormat {
  const settings = readTokens(scanner)
    .filter((token) => token !== ',')
    .join(' ')
    .toLowerCase()
    .replace(/ ?= ?/g, '=')
    .replace(/(^| )no[ _-]?([a-z]+)(?= |$)/g, '$1$2=no');
  const format: SplitsFormat = {};
  for (const setting of settings.split(' ').filter(Boolean)) {
    const [key, value = 'yes'] = setting.split('=');
    const column = COLUMNS.find((name) => name === key || name === `${key}s`);
    if (column && (YES.test(value) || NO.test(value))) format[column] = YES.test(value);
    else if (key !== 'showbothsides' && !NO.test(value)) {
      // It may announce a column, which would be taken for a taxon.
      scanner.fail(`${quoted(setting)} in FORMAT is not known. Set only ${COLUMNS.join(', ')}, each to yes or no.`);
    }
  }
  return format;
}
