import { InputError } from '@splitdiv/core/internal/util';
import { decodeEntities } from '../files/xml-entities.js';
import { visitXml } from '../xlsx/xml.js';

export interface Placemark {
  /** The names of the folders and documents around it, outermost first. */
  readonly folders: readonly string[];
  readonly properties: Map<string, string>;
  /** As GeoJSON, unchecked. */
  readonly geometry: unknown;
}

interface Draft {
  readonly properties: Map<string, string>;
  readonly polygons: number[][][][];
  readonly points: number[][];
  /** How many outer rings its polygons have. */
  outlines: number;
  otherShape?: string;
}

const CONTAINERS = ['Folder', 'Document'];
const OTHER_SHAPES = ['LineString', 'LinearRing', 'Track', 'Model'];

/** Spaces part the positions, though some programs also put them after commas. NaN marks what is no position. */
const positionsIn = (text: string): number[][] =>
  (text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').match(/\S+/g) ?? []).map((position) => {
    const numbers = position.split(',');
    return numbers.length > 3 ? [NaN] : numbers.slice(0, 2).map((number) => (number === '' ? NaN : Number(number)));
  });

/** A point beside polygons only places their label. */
function geometryOf({ polygons, points, otherShape }: Draft): unknown {
  if (polygons.length > 0) return { type: 'MultiPolygon', coordinates: polygons };
  if (otherShape) return { type: otherShape };
  return points.length > 0 ? { type: 'MultiPoint', coordinates: points } : null;
}

/** The placemarks of a KML document, and the addresses of the documents that it links to. */
export function parseKml(xml: string, file: string): { placemarks: Placemark[]; links: string[] } {
  const placemarks: Placemark[] = [];
  const links: string[] = [];
  const path: string[] = [];
  const folders: string[] = [];
  let draft: Draft | undefined;
  let [text, field] = ['', ''];

  function closeInPlacemark(name: string, current: Draft): void {
    const { properties, polygons, points } = current;
    const [owner, parent] = [path.at(-2), path.at(-1)];
    if (name === 'SimpleData' || (name === 'value' && parent === 'Data')) properties.set(field, text.trim());
    else if (parent === 'Placemark' && (name === 'name' || name === 'description')) {
      if (!properties.has(name)) properties.set(name, text.trim());
    } else if (name === 'coordinates') {
      if (parent === 'Point') for (const position of positionsIn(text)) points.push(position);
      else if (owner === 'outerBoundaryIs') {
        polygons.at(-1)?.unshift(positionsIn(text));
        current.outlines++;
      } else if (owner === 'innerBoundaryIs') polygons.at(-1)?.push(positionsIn(text));
    }
  }
  const damaged = new InputError('this KML is damaged or cut short. Export it again.', { file });
  try {
    visitXml(new TextEncoder().encode(xml), {
      open(name, attributes) {
        path.push(name);
        text = '';
        if (name === 'Placemark') draft = { properties: new Map(), polygons: [], points: [], outlines: 0 };
        else if (CONTAINERS.includes(name)) folders.push('');
        else if (name === 'Data' || name === 'SimpleData') field = decodeEntities(attributes().name ?? '');
        else if (name === 'Polygon') draft?.polygons.push([]);
        else if (draft && OTHER_SHAPES.includes(name)) draft.otherShape = name;
      },
      text: (piece) => void (text += piece),
      close(name) {
        if (path.pop() !== name) throw damaged;
        if (draft && name === 'Placemark') {
          // A second outline would be read as a hole, and a lone hole as an outline.
          if (draft.outlines !== draft.polygons.filter((rings) => rings.length > 0).length) throw damaged;
          placemarks.push({
            folders: folders.filter(Boolean),
            properties: draft.properties,
            geometry: geometryOf(draft),
          });
          draft = undefined;
        } else if (draft) closeInPlacemark(name, draft);
        else if (CONTAINERS.includes(name)) folders.pop();
        else if (name === 'name' && CONTAINERS.includes(path.at(-1) ?? '')) folders[folders.length - 1] = text.trim();
        else if (name === 'href' && path.at(-2) === 'NetworkLink') links.push(text.trim());
      },
    });
  } catch {
    throw damaged;
  }
  if (path.length > 0) throw damaged;
  return { placemarks, links };
}
