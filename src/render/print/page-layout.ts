/** Fits a whole map and its legend on one page. All lengths are in points. */

import type { Point } from '../../map/schema/values.ts';
import type { LegendLayout } from '../drawing/legend.ts';
import type { Size } from '../pen.ts';
import { printableArea, SMALLEST_POINTS } from './paper.ts';

/** Between the map and the legend. It has room for the numbers along the map's edge. */
const GAP = 24;
const LEGEND_TEXT_SIZES = [18, 14, 11, 9, 8, 7, SMALLEST_POINTS];
/** The legend's text is at most this share of the page's shorter side. */
const LARGEST_TEXT_SHARE = 1 / 60;
/** A legend with larger text may cost the map this much of its size. */
const AFFORDABLE_LOSS = 0.02;

export interface PageContent {
  /** In units of the drawing. */
  map: Size;
  /** The room that is kept at the top of the page. */
  headingHeight: number;
  /** `entry` is the size of one entry, in ems. */
  legend: { count: number; entry: Size } | undefined;
}

export interface PageLayout {
  page: Size;
  /** The map's top-left corner, and the points in a unit of the drawing. */
  map: Point & { zoom: number };
  /** `count` is how many of its entries there is room for. */
  legend?: LegendLayout & { count: number };
}

/** Chooses among the `pages`, and puts the legend below or beside the map, so that the map is as large as it can be. */
export function layOutPage(pages: readonly Size[], content: PageContent): PageLayout {
  const all = pages.flatMap((page) => layoutsOn(page, content));
  const mostEntries = Math.max(...all.map(({ legend }) => legend?.count ?? 0));
  const fullest = all.filter(({ legend }) => (legend?.count ?? 0) === mostEntries);
  const largest = Math.max(...fullest.map(({ map }) => map.zoom));
  const textSizeOf = ({ legend }: PageLayout): number => legend?.textSize ?? 0;
  return fullest
    .filter(({ map }) => map.zoom >= largest * (1 - AFFORDABLE_LOSS))
    .sort((a, b) => textSizeOf(b) - textSizeOf(a) || b.map.zoom - a.map.zoom)[0] as PageLayout;
}

function layoutsOn(page: Size, { map, headingHeight, legend }: PageContent): PageLayout[] {
  const { left, top: margin, right, bottom } = printableArea(page);
  const top = margin + headingHeight;
  const room = { width: right - left, height: bottom - top };
  /** Centres the map across the room that the legend leaves. A map with nothing else on its page is centred both ways. */
  const fit = (taken: Size): PageLayout['map'] => {
    const [width, height] = [room.width - taken.width, room.height - taken.height];
    const zoom = Math.min(width / map.width, height / map.height);
    const y = legend || headingHeight > 0 ? top : top + (height - zoom * map.height) / 2;
    return { x: left + (width - zoom * map.width) / 2, y, zoom };
  };
  if (!legend) return [{ page, map: fit({ width: 0, height: 0 }) }];

  const largestText = Math.max(SMALLEST_POINTS, LARGEST_TEXT_SHARE * Math.min(page.width, page.height));
  return LEGEND_TEXT_SIZES.filter((size) => size <= largestText).flatMap((textSize) => {
    const [columnWidth, rowHeight] = [legend.entry.width * textSize, legend.entry.height * textSize];
    const [mostColumns, mostRows] = [
      Math.floor(room.width / columnWidth),
      Math.floor(room.height / rowHeight),
    ];
    const table = (columns: number, rows: number): Omit<LegendLayout, 'x' | 'y'> & { count: number } => ({
      textSize,
      columns,
      columnWidth,
      count: Math.min(legend.count, columns * rows),
    });
    // Either way, the legend takes at most half of the page.
    const rows = Math.min(Math.ceil(legend.count / Math.max(1, mostColumns)), Math.floor(mostRows / 2));
    const above = fit({ width: 0, height: GAP + rows * rowHeight });
    const columns = Math.min(Math.ceil(legend.count / mostRows), Math.floor(mostColumns / 2));
    const beside = fit({ width: GAP + columns * columnWidth, height: 0 });
    return [
      {
        page,
        map: above,
        legend: { ...table(mostColumns, rows), x: left, y: top + above.zoom * map.height + GAP },
      },
      {
        page,
        map: beside,
        legend: { ...table(columns, mostRows), x: beside.x + beside.zoom * map.width + GAP, y: top },
      },
    ];
  });
}
