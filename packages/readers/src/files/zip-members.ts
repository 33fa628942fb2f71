import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { isParquetPart, MAP_ENDING } from './file-kinds.js';
import type { InputLog } from './input-log.js';
import { MOST_STREAMED, tooLarge } from './limits.js';
import type { Archive } from './zip.js';

const HIDDEN = /(^|\/)(__MACOSX\/|\.|~\$|thumbs\.db$|desktop\.ini$)/i;
const SIDECAR =
  /\.(dbf|shx|prj|cpg|sb[nx]|qix|qpj|qmd|qml|sld|lyrx?|xml|xsd|xsl|tfw|tifw|wld|ovr|msk|gpkg-(wal|shm))$/i;
const PAPERS =
  /\.(pdf|html?|md|docx?|rtf|png|jpe?g|gif)$|(^|\/)(read[ _-]?me|licen[cs]e|citations?|rights|terms)([ _-][^/]*)?(\.txt)?$/i;
const LAYER = /\.(shp|gpkg|geojson|kml|geoparquet)$/i;

/** Of all the maps in an archive. */
const MOST_UNPACKED = 10e9;

const fileName = (member: string): string => member.slice(member.lastIndexOf('/') + 1);

export const isDarwinCoreIndex = (member: string): boolean => fileName(member).toLowerCase() === 'meta.xml';

/** The files that hold data, without the sidecars and papers that come with them. */
function dataIn({ members }: Archive, role: string): string[] {
  const shown = members.filter((member) => !HIDDEN.test(member));
  const indices = shown.filter((member) => isDarwinCoreIndex(member) || member.toLowerCase() === 'doc.kml');
  const layers = shown.filter((member) => LAYER.test(member));
  // Many programs call the description of a map meta.xml.
  const describesMap = layers.length > 0 && indices.every(isDarwinCoreIndex);
  if (indices.length > 0 && !describesMap) return indices;
  if (['geometry', 'studyArea'].includes(role) && layers.length > 0) return layers;
  return shown.filter((member) => !SIDECAR.test(member) && !PAPERS.test(member));
}

/** The maps of an archive that stands for a folder, with one for each taxon; or the parts of a table. */
export function mapsIn(archive: Archive, file: string, log: InputLog): string[] {
  const data = dataIn(archive, 'occurrences').sort((a, b) => (a < b ? -1 : 1));
  const isTaken = (member: string): boolean => MAP_ENDING.test(member) || isParquetPart(member);
  const [maps, others] = [data.filter(isTaken), data.filter((member) => !isTaken(member))];
  const size = archive.members.reduce((sum, member) => sum + archive.sizeOf(member), 0);
  const most = maps.every(isParquetPart) ? MOST_STREAMED : MOST_UNPACKED;
  if (maps.length > 1 && size > most) throw tooLarge(file, most);
  if (maps.length > 1 && others.length > 0)
    log.notes.push(`${file}: these are no maps, and were not read: ${listNames(others)}.`);
  return maps;
}

/** The member that `wanted` names, or else the only one with data. `part` is what is left to name a layer in it. */
export function chooseMember(archive: Archive, role: string, wanted?: string): { member: string; part?: string } {
  const { name: file } = archive;
  const data = dataIn(archive, role);
  const choose = (cause: string, choices: readonly string[]): never => {
    const example = quoted(`${file}#${choices[0]}`);
    throw new InputError(`${cause} ${listNames(choices)}. Name one, as in ${example}.`, { file });
  };
  if (wanted !== undefined) {
    const exact = archive.find(wanted);
    if (exact !== undefined) return { member: exact };
    const [path, ...rest] = wanted.split('#');
    const found = archive.find(path);
    const isCalled = (member: string): boolean =>
      [fileName(member), fileName(member).replace(/\.[^.]*$/, '')].includes(path);
    const named = found === undefined ? data.filter(isCalled) : [found];
    const isLayerName = data.length === 1 && found === undefined && /\.(gpkg|kml|xlsx)$/i.test(data[0]);
    if (isLayerName && rest.length === 0 && fileName(data[0]) !== path) return { member: data[0], part: wanted };
    if (named.length === 1) return { member: named[0], part: rest.join('#') || undefined };
    if (named.length > 1) choose(`${quoted(path)} could be`, named);
    if (data.length > 0) choose(`this zip archive has no ${quoted(path)}. It holds`, data);
  }
  if (data.length === 1) return { member: data[0] };
  if (data.length > 1) choose('this zip archive holds several files:', data);
  const only = archive.members.length > 0 ? `, only ${listNames(archive.members)}` : '';
  throw new InputError(`this zip archive holds no table or layer${only}. Check that it is the right file.`, { file });
}
