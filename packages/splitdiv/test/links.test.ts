import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

const readmesIn = (folder: string): string[] =>
  readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}/README.md`);

const PAGES = [
  'README.md',
  'test-data/README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
  ...readmesIn('packages'),
  ...readmesIn('test-data'),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

const proseOf = (page: string): string => readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');

/** The anchors that GitHub gives to headings. */
const anchorsIn = (prose: string): string[] =>
  [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const relativeLinksIn = (prose: string): string[] =>
  [...prose.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)\s]+)[^)]*\)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^[a-z]+:/.test(link));

function resolves(link: string, page: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), decodeURI(path)) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsIn(proseOf(target)).includes(anchor));
}

it.each(PAGES)('every relative link and anchor in %s resolves', (page) => {
  expect(relativeLinksIn(proseOf(page)).filter((link) => !resolves(link, page))).toEqual([]);
});

it('notices a missing page and a missing heading', () => {
  const links = relativeLinksIn(
    '[a](docs/reference/results.md), [b](docs/absent.md) and [c](docs/reference/results.md#absent)',
  );
  expect(links.map((link) => resolves(link, 'README.md'))).toEqual([true, false, false]);
});
