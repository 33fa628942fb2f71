// Lists what a built checkout offers its users, one fact a line. It must work on every release's own layout.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const DATA = fileURLToPath(new URL('../../test-data/', import.meta.url));

function builtFiles(root: string, name: string, ending: string): string[] {
  const folder = join(root, 'packages', name, 'dist');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return files.filter((file) => file.endsWith(ending)).map((file) => join(folder, file));
}

function linesOfScript(root: string, input: string): string[] {
  const options = { input, cwd: join(root, 'packages/cli'), encoding: 'utf8' } as const;
  return execFileSync(process.execPath, ['--input-type=module'], options).trim().split('\n');
}

/** Asks commander, since the help hides some flags. */
export const commands = (root: string): string[] =>
  linesOfScript(
    root,
    `import { Command } from 'commander';
    Command.prototype.parseAsync = async function () {
      for (const command of [this, ...this.commands]) {
        const name = command.name();
        console.log('command', name);
        command.registeredArguments.forEach((_, at) => console.log('argument', name, at + 1));
        for (const { short, long, required, variadic } of command.options) {
          for (const flag of [short, long].filter(Boolean)) {
            console.log('flag', name, flag + (required ? ' VALUE' : ''));
            if (variadic) console.log('flag', name, flag, 'VALUE...');
          }
        }
      }
    };
    // The bundle has its own copy of commander.
    process.env.SPLITDIV_DEBUG = '1';
    await import('./bin/splitdiv.js');`,
  );

/** PDA's options have their own parser, which is tried on each word of its code that looks like one. */
export function pdaFlags(root: string): string[] {
  const code = builtFiles(root, 'splitdiv', '.js')
    .filter((file) => file.slice(root.length).includes('pda'))
    .map((file) => readFileSync(file, 'utf8'));
  const words = Array.from(code.join().matchAll(/'(--?[a-z][\w%-]*) ?'/g), ([, word]) => word);
  return linesOfScript(
    root,
    `import { runPda } from 'splitdiv';
    const refuses = (flag) => runPda(['absent.nwk', flag, '1']).catch(({ message }) => /has no option/.test(message));
    if (!(await refuses('-nonsense'))) throw new Error('An unknown option is no longer told by these words.');
    for (const flag of ${JSON.stringify([...new Set(words)])}) if (!(await refuses(flag))) console.log('flag pda', flag);`,
  );
}

/** Each package's exports, the members of its exported types, and every field that a document's type has. */
export function declarations(root: string): string[] {
  const names = readdirSync(join(root, 'packages'));
  const files = names.flatMap((name) => builtFiles(root, name, '.d.ts'));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const exportsOf = (file: string) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile);
    return (module ? checker.getExportsOfModule(module) : []).map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const isValue = Boolean(target.flags & ts.SymbolFlags.Value);
      return { name: symbol.name, isValue, type: checker.getDeclaredTypeOfSymbol(target) };
    });
  };
  const variantsOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
  const isOurs = ({ declarations = [], name }: ts.Symbol) =>
    !name.startsWith('#') &&
    declarations.every((one) => files.includes(one.getSourceFile().fileName)) &&
    declarations.every((one) => !(ts.getCombinedModifierFlags(one) & ts.ModifierFlags.Private));

  function fieldsOf(whole: ts.Type, path: string, above: ts.Type[] = []): string[] {
    return variantsOf(whole).flatMap((type) => {
      if (type.isStringLiteral()) return `${path} = ${type.value}`;
      if (above.includes(type) || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
      const item = checker.isArrayLikeType(type) && type.getNumberIndexType();
      if (item) return fieldsOf(item, `${path}[]`, above);
      return type
        .getProperties()
        .filter(isOurs)
        .flatMap((field) => {
          const own = `${path}.${field.name}`;
          return [own, ...fieldsOf(checker.getTypeOfSymbol(field), own, [...above, type])];
        });
    });
  }

  return names.flatMap((name) => {
    const manifest = JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'));
    const paths = Object.keys(manifest.exports ?? {}).filter((path) => !path.startsWith('./internal/'));
    const index = join(root, 'packages', name, 'dist/index.d.ts');
    return [
      ...Object.keys(manifest.bin ?? {}).map((bin) => `program ${manifest.name} ${bin}`),
      ...paths.map((path) => `entry ${manifest.name} ${path}`),
      ...(existsSync(index) ? exportsOf(index) : []).flatMap(({ name: exported, isValue, type }) => {
        const members = variantsOf(type).flatMap((variant) => variant.getProperties().filter(isOurs));
        const format = type.getProperty('format');
        const literal = format && checker.getTypeOfSymbol(format);
        return [
          `${isValue ? 'value' : 'type'} ${manifest.name} ${exported}`,
          ...members.map((member) => `member ${manifest.name} ${exported}.${member.name}`),
          ...(literal?.isStringLiteral() ? fieldsOf(type, `field ${literal.value} `) : []),
        ];
      }),
    ];
  });
}

const FLORA = '--tree flora/tree.nwk --occurrences flora/occurrences.csv --costs flora/areas.csv';
const SMALL = '--tree small/tree.nwk --occurrences small/occurrences.csv';
const REEF = '--tree reef/tree.nwk --food-web reef/foodweb.csv';

/** In order, since some read what others write. A word with a slash is a file in `test-data`. */
const RUNS = [
  `areas ${SMALL} -k 2 --alternatives 1 --irreplaceability --area-diversity --robustness --out two.json`,
  `areas ${SMALL} -k 1 --all-optima --out one.json`,
  `taxa ${REEF} -k 5 --diet 10%`,
  `areas ${SMALL} -k 1:2`,
  `areas ${FLORA} --boundary flora/boundary.csv --target 5% --blm-trade-off 0:0.001`,
  `score two.json ${SMALL}`,
  'compare one.json two.json',
  'report two.json',
  `check ${SMALL}`,
  'splits --tree small/tree.nwk',
  'pda small/tree.nwk report.pda -k 2',
  'solvers',
  'run study.json --slurm --dry-run',
  'run study.json --shard 1/2',
  'status study.json',
  'run study.json',
  'bench study.json --solver highs --mode presolve',
];

function keysOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  // Only an unavailable solver has `missing`, and only an available one `location`.
  const own = Object.entries(value).filter(([key]) => !/solvers\[\]$/.test(path) || !/^(missing|location)$/.test(key));
  return own.flatMap(([key, inner]) => [`${path}.${key}`, ...keysOf(inner, `${path}.${key}`)]);
}

/** The fields that the commands really print. Some of these documents have no exported type. */
export function printedFields(root: string): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'splitdiv-test-'));
  const steps = [{ name: 'curve', size: '2:3' }];
  const study = { version: 1, outDir: 'results', kind: 'taxa', tree: join(DATA, 'small/tree.nwk'), steps };
  writeFileSync(join(cwd, 'study.json'), JSON.stringify(study));
  try {
    return RUNS.flatMap((run) => {
      const words = run.split(' ').map((word) => (/^[a-z]+\//.test(word) ? join(DATA, word) : word));
      const command = [join(root, 'packages/cli/bin/splitdiv.js'), ...words, '--json'];
      // With no other program to find, every machine prints the same fields.
      const { stdout, stderr } = spawnSync(process.execPath, command, { cwd, env: { PATH: cwd }, encoding: 'utf8' });
      if (!stdout) throw new Error(`${run} printed nothing: ${stderr}`);
      const document = JSON.parse(stdout);
      return keysOf(document, `printed ${document.format ?? words[0]} `);
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
