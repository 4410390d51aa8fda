import { TITLES } from './contenders.js';
import { ratioOf } from './figures.js';

// The drawing is as wide as the text on a small phone, and each name stands on its bar, so that two panels fit.
const COLUMNS = 2;
const PANEL_WIDTH = 146;
const MARGIN = 4;
const GAP = 12;
const WIDTH = COLUMNS * (PANEL_WIDTH + GAP) - GAP + 2 * MARGIN;
const BAR_WIDTH = PANEL_WIDTH - 30;
const ROW = 18;
/** How much larger it is shown where there is room. */
const ZOOM = 1.4;

const SHORT_TITLES = {
  ...TITLES,
  'shallot-listener': 'Shallot, resolve()',
  'shallot-processor': 'Shallot, Processor',
  'shallot-fetch': 'Shallot, fetch',
};

/** The marks of one workload's panel, whose top left corner is at `x` and `y`. */
function panel({ host, workload, figures: { bare, ...figures } }, x, y) {
  // Each panel has its own scale, so that one long bar does not shrink those of the other workloads.
  const longest = Math.max(bare, ...Object.values(figures));
  const bars = Object.entries(figures)
    .sort((a, b) => b[1] - a[1])
    .flatMap(([name, figure], index) => {
      const [top, width] = [y + (index + 1) * ROW, Math.round((figure / longest) * BAR_WIDTH)];
      const fill = name.startsWith('shallot') ? '#e3a6d2' : '#d9dde3';
      return [
        `<rect x="${x}" y="${top}" width="${width}" height="${ROW - 2}" fill="${fill}"/>`,
        `<text x="${x + 3}" y="${top + 12}">${SHORT_TITLES[name]}</text>`,
        `<text x="${x + PANEL_WIDTH}" y="${top + 12}" text-anchor="end">${ratioOf(figure, bare)}</text>`,
      ];
    });
  return [`<text x="${x}" y="${y + 12}" font-weight="bold">${workload} on ${host}</text>`, ...bars];
}

/** A bar chart in SVG of each contender's share of the work by hand, with one panel for each measure of throughput. */
export function drawChart(races) {
  const marks = [];
  let y = 48;
  for (let first = 0; first < races.length; first += COLUMNS) {
    const row = races.slice(first, first + COLUMNS);
    marks.push(...row.flatMap((race, column) => panel(race, MARGIN + column * (PANEL_WIDTH + GAP), y)));
    y += GAP + ROW * Math.max(...row.map(({ figures }) => Object.keys(figures).length));
  }
  const size = `width="${Math.round(WIDTH * ZOOM)}" height="${Math.round(y * ZOOM)}" viewBox="0 0 ${WIDTH} ${y}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Arial, Helvetica, sans-serif" font-size="12" fill="#222">
<title>Requests per CPU second, as a share of the same work by hand on a bare server</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${MARGIN}" y="16" font-weight="bold">Requests per CPU second (more is better)</text>
<text x="${MARGIN}" y="33">1.00 is the same work by hand on a bare server.</text>
${marks.join('\n')}
</svg>
`;
}
