import { InputError } from '@splitdiv/core/internal/util';

export type SqlValue = string | number | bigint | Uint8Array | null;

interface Statement {
  bind(values: readonly SqlValue[]): void;
  step(): boolean;
  get(values: null, options: { useBigInt: boolean }): SqlValue[];
  run(values: readonly SqlValue[]): void;
  free(): void;
}

/** The part of sql.js that we use. */
export interface Database {
  run(sql: string, values?: readonly SqlValue[]): void;
  prepare(sql: string): Statement;
  export(): Uint8Array;
  close(): void;
}

/** The only way for a table's or a column's name to enter SQL. Values are bound. */
export const sqlName = (name: string): string => `"${name.replaceAll('\0', '').replaceAll('"', '""')}"`;

/** Node reserves 10 GB of address space for any WebAssembly memory, and sql.js aborts if that is refused. */
function checkAddressSpace(): void {
  const { WebAssembly } = globalThis as unknown as { WebAssembly: { Memory: new (size: object) => object } };
  try {
    new WebAssembly.Memory({ initial: 1 });
  } catch {
    throw new InputError(
      'A GeoPackage needs more address space than "ulimit -v" allows. Raise that limit, or set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}

let hasStarted = false;

/** Lends a database in memory, which is empty unless `bytes` are given. */
export async function withDatabase<Result>(
  bytes: Uint8Array | undefined,
  use: (database: Database) => Result | Promise<Result>,
): Promise<Result> {
  if (!hasStarted) checkAddressSpace();
  hasStarted = true;
  // This build carries its WebAssembly, so neither Node nor a bundler has a file to find.
  const { default: start } = await import('sql.js/dist/sql-wasm-inline.js');
  const database = new (await start()).Database(bytes) as Database;
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

/** Integers come as bigints, so that long ids keep their last digits. */
export function* rowsOf(database: Database, sql: string, ...values: SqlValue[]): Generator<SqlValue[]> {
  const statement = database.prepare(sql);
  try {
    statement.bind(values);
    while (statement.step()) yield statement.get(null, { useBigInt: true });
  } finally {
    statement.free();
  }
}
