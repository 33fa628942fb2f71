// Reads what an installed package needs from its own code, so that there is no list to keep up to date.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { readManifest } from './manifests.js';
import { ROOT, runModule } from './programs.js';
import ts from 'typescript';

/** How workers and other files beside the code are found. */
const FILE_BESIDE = /new URL\(\s*['"](\.[^'"]+\.\w+)['"],\s*import\.meta\.url/g;
/** Made on the user's machine, if at all. */
const COMPILED = /\.node$|\/build\//;
/** Their scripts are other people's, or need nothing from outside. */
const BUNDLED = ['node_modules', 'site', 'bundle'];
const AS_JSON = ", { with: { type: 'json' } }";

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return BUNDLED.includes(entry.name) ? [] : scriptsIn(path);
    return /\.[cm]?js$/.test(entry.name) ? [path] : [];
  });
}

function referencesIn(script: string): string[] {
  const code = readFileSync(script, 'utf8');
  const imported = ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);
  return [...imported, ...[...code.matchAll(FILE_BESIDE)].map((match) => match[1])];
}

const packageOf = (specifier: string): string => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** The licence and every file that the code names are there, and every library, lazy or not, is declared and loads. */
export function checkContents(folder: string): void {
  const { name, dependencies = {}, optionalDependencies, peerDependencies } = readManifest(folder);
  const licence = (from: string): string => readFileSync(join(from, 'LICENSE'), 'utf8');
  assert.ok(licence(folder) === licence(ROOT), `${name} carries another licence`);
  const scripts = scriptsIn(folder);
  assert.ok(scripts.length > 0, `${name} holds no code`);

  const optional = { ...optionalDependencies, ...peerDependencies };
  const libraries = new Set<string>();
  for (const script of scripts) {
    for (const reference of referencesIn(script)) {
      if (isBuiltin(reference) || COMPILED.test(reference) || packageOf(reference) in optional) continue;
      if (reference.startsWith('.')) {
        assert.ok(existsSync(join(dirname(script), reference)), `${script} needs ${reference}, which is not packed`);
      } else {
        assert.ok(packageOf(reference) in dependencies, `${script} imports ${reference}, which ${name} does not list`);
        libraries.add(reference);
      }
    }
  }
  runModule(
    folder,
    [...libraries]
      .map((library) => `await import(${JSON.stringify(library)}${library.endsWith('.json') ? AS_JSON : ''});`)
      .join('\n'),
  );
}
