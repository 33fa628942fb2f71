import type { ResultDocument } from '@splitdiv/core/internal/result';
import { openSource, type InputLog } from '@splitdiv/readers/internal/datasets';
import type { Source } from '@splitdiv/readers/internal/options';
import { looksLikeJsonObject, parseDocument, utf8 } from './read-document.js';

export type ResultOrNames = { readonly document: ResultDocument; readonly file: string } | { readonly names: Source };

/** A saved result, or else a source of names. Text is handed on as it was read, since it may come from a pipe. */
export async function openResultOrNames(source: Source, role: string, log: InputLog): Promise<ResultOrNames> {
  const { name, bytes } = await openSource(source, role, log);
  const text = utf8(bytes);
  if (looksLikeJsonObject(text)) return { document: parseDocument(text, name), file: name };
  return { names: Buffer.from(text).equals(bytes) ? { text, name } : source };
}
