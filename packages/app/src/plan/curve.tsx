import { COLOURS, keptHeading, percentTick, rough, share, shareKept, tick } from '@splitdiv/report/internal/views';
import type { Result } from 'splitdiv/internal/explore';
import { placeOn, type Axis } from '../state/axes.js';
import { curve, isFillingCurve } from '../state/background.js';
import { isStale, plan } from '../state/plan.js';

const HEIGHT = 88;
const TOP = 16;
const TICKS = 8;

const heightOf = (result: Result): number | null => (result.goal === 'least-cost' ? result.cost : shareKept(result));

/** The roundest stop in each stretch of the axis. */
function ticksOf({ stops }: Axis): number[] {
  const roughness = (stop: number): number => {
    const digits = stop.toExponential().replace(/\.|e.*/g, '');
    return digits.length - (/[05]$|^[12]$/.test(digits) ? 0.5 : 0);
  };
  const reach = stops.length / TICKS / 1.4;
  const ticks: number[] = [];
  for (const at of [...stops.keys()].sort((a, b) => roughness(stops[a]) - roughness(stops[b])))
    if (ticks.every((other) => Math.abs(other - at) >= reach)) ticks.push(at);
  return ticks.map((at) => stops[at]);
}

/** What the best plan achieves at each stop of the slider. A filled dot is proved. */
export function Curve({ axis, value }: { axis: Axis; value: number }) {
  const now = isStale.value || !plan.value ? [] : [{ value, result: plan.value.result }];
  const points = [...curve.value.filter((one) => one.value !== now[0]?.value), ...now]
    .filter(({ result }) => heightOf(result) !== null)
    .sort((a, b) => a.value - b.value);
  const first = points.at(0)?.result;
  const isCost = first?.goal === 'least-cost';
  const most = isCost ? Math.max(...points.map(({ result }) => Number(result.cost))) || 1 : 1;
  const x = (at: number): number => (100 * placeOn(axis, at)) / Math.max(1, axis.stops.length - 1);
  const y = (result: Result): number => HEIGHT - ((HEIGHT - TOP) * Number(heightOf(result))) / most;
  const line = points.map((one) => `${x(one.value)},${y(one.result)}`).join(' ');
  const format = isCost ? rough : share;
  const heading = first ? (isCost ? 'Least cost' : keptHeading(first)) : '';
  return (
    <svg
      class="curve"
      height={HEIGHT + 26}
      role="img"
      aria-label={`${heading} along the slider`}
      aria-busy={isFillingCurve.value}
    >
      {[0, 0.5, 1].map((part) => (
        <g transform={`translate(0,${HEIGHT - part * (HEIGHT - TOP)})`}>
          <line x2="100%" stroke={COLOURS.rule} />
          {first && (
            <text x={-12} y={4} text-anchor="end">
              {isCost ? rough(part * most) : percentTick(part)}
            </text>
          )}
        </g>
      ))}
      <svg width="100%" height={HEIGHT} viewBox={`0 0 100 ${HEIGHT}`} preserveAspectRatio="none">
        {first && (
          <polygon
            points={`${x(points[0].value)},${HEIGHT} ${line} ${x(points[points.length - 1].value)},${HEIGHT}`}
            class="under"
          />
        )}
        <polyline points={line} class="line" />
      </svg>
      <line x1={`${x(value)}%`} x2={`${x(value)}%`} y1={TOP} y2={HEIGHT} class="now" />
      {points.map((one) => (
        <circle cx={`${x(one.value)}%`} cy={y(one.result)} r={one === now[0] ? 5 : 2.6} class={one.result.status}>
          <title>{format(Number(heightOf(one.result)))}</title>
        </circle>
      ))}
      <text y={10}>
        {heading}
        {points.some(({ result }) => result.status !== 'optimal') && ' (hollow dots are not proved)'}
      </text>
      {ticksOf(axis).map((stop) => (
        <text x={`${x(stop)}%`} y={HEIGHT + 23} text-anchor="middle">
          {axis.isShare ? percentTick(stop) : tick(stop)}
        </text>
      ))}
    </svg>
  );
}
