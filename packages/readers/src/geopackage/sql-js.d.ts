declare module 'sql.js/dist/sql-wasm-inline.js' {
  const start: () => Promise<{ Database: new (bytes?: Uint8Array) => unknown }>;
  export default start;
}
