/** Pans and zooms the drawing. It fits the pane by itself until the user moves it. */

import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";

import type { Box } from "./layout.ts";

const SCALES: [number, number] = [0.02, 4];
/** Fitting by itself, it neither blows a small graph up nor shrinks a large one past reading. */
const AUTOMATIC_SCALES: [number, number] = [0.7, 1.15];

export class Viewport {
  private readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent(SCALES).clickDistance(4);
  private readonly resizes = new ResizeObserver(() => this.update());
  private isAutomatic = true;
  private bounds: Box = { x: 0, y: 0, width: 1, height: 1 };
  private focus: Box | undefined;

  constructor(
    private readonly element: SVGSVGElement,
    drawing: SVGGElement,
  ) {
    this.behaviour.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (event.sourceEvent) this.isAutomatic = false;
      drawing.setAttribute("transform", event.transform.toString());
    });
    this.svg = select(element).call(this.behaviour).on("dblclick.zoom", null);
    this.resizes.observe(element);
  }

  /** Takes the drawing's bounds, and the part of it to keep in sight. */
  show(bounds: Box, focus: Box | undefined): void {
    this.bounds = bounds;
    this.focus = focus;
    this.update();
  }

  zoomBy(factor: number): void {
    this.isAutomatic = false;
    this.behaviour.scaleBy(this.svg, factor);
  }

  fitWhole(): void {
    this.isAutomatic = this.fittingScale() >= AUTOMATIC_SCALES[0];
    this.place(Math.min(this.fittingScale(), AUTOMATIC_SCALES[1]));
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  private update(): void {
    if (this.element.clientWidth === 0) return; // Hidden.
    if (this.isAutomatic) {
      const [least, most] = AUTOMATIC_SCALES;
      const fitting = this.fittingScale();
      // A graph that cannot fit is placed once. After that it moves only to keep the focus in sight.
      if (fitting >= least) this.place(Math.min(fitting, most));
      else if (zoomTransform(this.element).k !== least) this.place(least);
    }
    if (this.focus && !this.isInSight(this.focus)) {
      const { x, y, width, height } = this.focus;
      this.behaviour.translateTo(this.svg, x + width / 2, y + height / 2);
    }
  }

  private fittingScale(): number {
    const { clientWidth, clientHeight } = this.element;
    return Math.min(clientWidth / this.bounds.width, clientHeight / this.bounds.height);
  }

  /** In the middle, at the top. */
  private place(scale: number): void {
    const middle = this.bounds.x + this.bounds.width / 2;
    const left = this.element.clientWidth / 2 - middle * scale;
    this.behaviour.transform(this.svg, zoomIdentity.translate(left, 0).scale(scale));
  }

  private isInSight({ x, y, width, height }: Box): boolean {
    const transform = zoomTransform(this.element);
    const [left, top] = transform.apply([x, y]);
    const [right, bottom] = transform.apply([x + width, y + height]);
    const { clientWidth, clientHeight } = this.element;
    return left >= 0 && top >= 0 && right <= clientWidth && bottom <= clientHeight;
  }
}
