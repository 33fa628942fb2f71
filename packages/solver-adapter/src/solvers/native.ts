import type { Model } from '@splitdiv/core/internal/model';
import type { Adapter, Claim, Control, Located, Task } from '../contract/adapter.js';
import { CBC_ROWS } from './cbc.js';

type Library = 'cbc' | 'glpk';

/** The part of the optional package that we use. It may be absent when this one is compiled. */
interface NativePackage {
  findBinding(library: Library): { readonly path: string } | { readonly missing: string };
  solve(
    library: Library,
    model: Model,
    settings: object,
  ): Promise<{ status: Exclude<Claim['ending'], 'doubtful'>; values?: Float64Array; bound: number }>;
}

const PACKAGE = '@splitdiv/native';

export const cbcNative: Adapter = {
  name: 'cbc-native',
  family: 'cbc',
  description: "A binding to the system's libCbc",
  abilities: { start: true, threads: true, deterministic: true },
  rowStyle: CBC_ROWS,
  locate: () => locate('cbc'),
};

export const glpkNative: Adapter = {
  name: 'glpk-native',
  family: 'glpk',
  description: "A binding to the system's libglpk",
  abilities: { start: true, threads: false, deterministic: true },
  locate: () => locate('glpk'),
};

async function locate(library: Library): Promise<Located> {
  const native = (await import(PACKAGE).catch(() => undefined)) as NativePackage | undefined;
  if (!native?.findBinding) return { missing: `Install the optional package with "npm install ${PACKAGE}".` };
  const binding = native.findBinding(library);
  if ('missing' in binding) return binding;
  return { location: binding.path, run: (task, control) => run(native, library, task, control) };
}

async function run(native: NativePackage, library: Library, task: Task, { signal, report }: Control): Promise<Claim> {
  const { model, seconds, gap, threads, start, mode } = task;
  const { status, values, bound } = await native.solve(library, model, {
    timeLimit: seconds,
    gap,
    start,
    ...(library === 'cbc' && { threads: mode === 'careful' ? 1 : threads, plain: mode !== 'default' }),
    signal,
    onProgress: report,
  });
  return { ending: status, values, bound };
}
