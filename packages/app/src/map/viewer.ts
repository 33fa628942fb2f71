import Map from 'ol/Map.js';
import View from 'ol/View.js';
import { defaults as defaultInteractions } from 'ol/interaction/defaults.js';
import ImageLayer from 'ol/layer/Image.js';
import Projection from 'ol/proj/Projection.js';
import ImageCanvas from 'ol/source/ImageCanvas.js';
import type { Sheet } from './paint.js';
import { overlap, unitAt, type Scene } from './shapes.js';

const PLANE = new Projection({ code: 'plane', units: 'pixels' });
/** In pixels, how near the pointer must come to a small unit. */
const REACH = 6;
const ANIMATION = { duration: 200 };

export interface Listeners {
  onPoint(unit: number | undefined, pixel: readonly number[]): void;
  onClick(unit: number, withShift: boolean): void;
}

/** A layer that is painted only when the map comes to rest, and is moved as one image until then. */
class Painted {
  private paint?: (sheet: Sheet) => void;
  private readonly canvas = document.createElement('canvas');
  readonly layer: ImageLayer<ImageCanvas>;

  /** `ratio` is how much more than the view it covers. */
  constructor(ratio: number) {
    const canvasFunction = (extent: number[], pixel: number, density: number, [width, height]: number[]) => {
      const context = Object.assign(this.canvas, { width, height }).getContext('2d') as CanvasRenderingContext2D;
      const scale = density / pixel;
      context.setTransform(scale, 0, 0, -scale, -extent[0] * scale, extent[3] * scale);
      this.paint?.({ context, extent, pixel });
      return this.canvas;
    };
    this.layer = new ImageLayer({ source: new ImageCanvas({ canvasFunction, projection: PLANE, ratio }) });
  }

  repaint(paint: (sheet: Sheet) => void): void {
    this.paint = paint;
    this.layer.getSource()?.changed();
  }
}

/** Panning, zooming and pointing, by OpenLayers. */
export class Viewer {
  readonly units = new Painted(1.5);
  readonly pointed = new Painted(1);
  private readonly map: Map;
  private scene?: Scene;

  constructor(target: HTMLElement, { onPoint, onClick }: Listeners) {
    const off = { doubleClickZoom: false, shiftDragZoom: false, altShiftDragRotate: false, pinchRotate: false };
    this.map = new Map({
      target,
      controls: [],
      interactions: defaultInteractions(off),
      layers: [this.units.layer, this.pointed.layer],
    });
    const unitUnder = (coordinate: number[]): number | undefined =>
      this.scene && unitAt(this.scene, coordinate, REACH * (this.map.getView().getResolution() ?? 0));
    this.map.on('pointermove', ({ dragging, coordinate, pixel }) =>
      onPoint(dragging ? undefined : unitUnder(coordinate), pixel),
    );
    this.map.on('click', ({ coordinate, originalEvent }) => {
      const unit = unitUnder(coordinate);
      if (unit !== undefined) onClick(unit, originalEvent.shiftKey);
    });
  }

  /** The view stays where it is if the units do, as when only the measure has changed. */
  show(scene: Scene): void {
    const isMoved = String(this.scene?.extent) !== String(scene.extent);
    this.scene = scene;
    if (!isMoved) return;
    const limits = { extent: scene.extent, constrainOnlyCenter: true, maxResolution: 8, minResolution: 0.005 };
    this.map.setView(new View({ projection: PLANE, ...limits }));
    this.map.getView().fit(scene.extent);
  }

  zoom(steps: number): void {
    const view = this.map.getView();
    view.animate({ zoom: (view.getZoom() ?? 0) + steps, ...ANIMATION });
  }

  fit(): void {
    if (this.scene) this.map.getView().fit(this.scene.extent, ANIMATION);
  }

  /** Shows the whole map again if none of these units is in view. */
  reveal(units: readonly number[]): void {
    const extent = this.map.getView().calculateExtent();
    const shapes = units.flatMap((unit) => this.scene?.shapes[unit] ?? []);
    if (shapes.length > 0 && !shapes.some(({ box }) => overlap(box, extent))) this.fit();
  }

  close(): void {
    this.map.dispose();
  }
}
