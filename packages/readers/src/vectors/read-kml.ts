import { InputError, listNames, quoted } from '@splitdiv/core/internal/util';
import { textOf } from '../files/bytes.js';
import { decodeText } from '../files/decode.js';
import type { InputLog } from '../files/input-log.js';
import { openMember, type InputFile } from '../files/open.js';
import type { Layer } from '../geometry/layer.js';
import { shapeOf } from './geojson-geometry.js';
import { parseKml, type Placemark } from './kml-placemarks.js';

/** Every placemark of a KML file, or those of the folder that is named. KML is always in longitude and latitude. */
export async function readKml(file: InputFile, encoding: string | undefined, log: InputLog): Promise<Layer> {
  const { name, part } = file;
  const all = await placemarksIn(file, encoding, log, new Set([file.inside?.member]));
  const chosen = part === undefined ? all : all.filter(({ folders }) => folders.includes(part));
  const folders = [...new Set(all.flatMap((placemark) => placemark.folders.slice(-1)))];
  if (part !== undefined && chosen.length === 0) {
    const known = folders.length > 0 ? `Its folders are ${listNames(folders)}.` : 'Leave out the #.';
    throw new InputError(`there is no folder ${quoted(part)} with placemarks. ${known}`, { file: name });
  }
  if (part === undefined && folders.length > 1) {
    const example = quoted(`${name}#${folders[0]}`);
    log.warnings.push(`${name}: the folders ${listNames(folders)} are read as one layer; ${example} reads only one.`);
  }
  const features = chosen.map(({ properties, geometry }, index) => ({
    properties,
    ...shapeOf(geometry, (cause) => {
      throw new InputError(`placemark ${index + 1} ${cause}`, { file: name });
    }),
  }));
  return { features, stated: { lonLat: true } };
}

/** Links are followed only within a KMZ archive, where GDAL keeps each layer in a file of its own. */
async function placemarksIn(
  file: InputFile,
  encoding: string | undefined,
  log: InputLog,
  seen: Set<string | undefined>,
): Promise<Placemark[]> {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(textOf(file.bytes.subarray(0, 200)))?.[1];
  const { placemarks, links } = parseKml(await decodeText(file, { encoding: declared ?? encoding }, log), file.name);
  const lists = [placemarks];
  for (const link of links) {
    const linked = await openMember(file, link);
    if (!linked) {
      const cause = `it links to ${quoted(link)}, which is not read. Save the places themselves as KML.`;
      throw new InputError(cause, { file: file.name });
    }
    if (seen.has(linked.inside?.member)) continue;
    lists.push(await placemarksIn(linked, encoding, log, seen.add(linked.inside?.member)));
  }
  return lists.flat();
}
