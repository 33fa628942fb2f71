import { seededRandom } from '@splitdiv/core/internal/util';
import { writeFiles } from 'splitdiv/internal/simulate/write';
import { exact, rough, table } from '../harness/markdown.js';
import { commandTrial, type Section } from '../harness/section.js';

const [MOST_SECONDS, MOST_MEGABYTES] = [60, 1000];
const CORNERS = 500;

const GRIDS = ['--grid 0.5', '--grid 50km --overlap-area'];

const feature = (properties: object, coordinates: number[][][]): string =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Polygon', coordinates } });

/** Jagged ranges with a hole, up to half as wide as the study area, which is in degrees. */
function* rangeLines(count: number, width: number, height: number): Generator<string> {
  const random = seededRandom(1);
  function ring(x: number, y: number, radius: number, corners: number): number[][] {
    const phase = 2 * Math.PI * random();
    const points = Array.from({ length: corners }, (_, at) => {
      const angle = (2 * Math.PI * at) / corners;
      const reach = radius * (0.75 + 0.2 * Math.sin(5 * angle + phase) + 0.05 * random());
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)].map((value) => Number(value.toFixed(4)));
    });
    return [...points, points[0]];
  }
  yield '{"type":"FeatureCollection","features":[';
  for (let taxon = 0; taxon < count; taxon++) {
    const [x, y, radius] = [random() * width, random() * height, 0.5 * height ** random()];
    const rings = [ring(x, y, radius, CORNERS), ring(x, y, radius / 5, CORNERS / 10)];
    yield (taxon > 0 ? ',' : '') + feature({ sci_name: `taxon${taxon}` }, rings);
  }
  yield ']}';
}

export const overlays: Section = {
  name: 'overlays',
  repeats: 1,
  simulated: true,
  trials({ quick, scratch }) {
    const [count, width, height] = quick ? [50, 10, 5] : [5000, 100, 50];
    const corners = [0, 1, 3, 2, 0].map((at) => [(at & 1) * width, (at >> 1) * height]);
    writeFiles(scratch, {
      'ranges.geojson': rangeLines(count, width, height),
      'area.geojson': [feature({}, [corners])],
    });
    const common = ['areas', '--occurrences', 'ranges.geojson', '--study-area', 'area.geojson', '--size', '1'];
    return GRIDS.map((name) =>
      commandTrial({ name, args: [...common, ...name.split(' ')], cwd: scratch }, 'auto', 'full', MOST_SECONDS),
    );
  },
  render: (rows) =>
    table(
      ['cells', 'seconds', 'peak MB', 'taxa in the richest cell', 'within a minute and 1 GB'],
      rows.map(({ problem, seconds, peakMegabytes, objective, solved }) => {
        const isWithin = solved && seconds <= MOST_SECONDS && (peakMegabytes ?? 0) <= MOST_MEGABYTES;
        const verdict = !isWithin ? 'no' : peakMegabytes === null ? 'memory unknown' : 'yes';
        return [`\`${problem}\``, rough(seconds), exact(peakMegabytes), exact(objective), verdict];
      }),
    ),
};
