const LABEL_WIDTH = 150;
const BAR_WIDTH = 460;
const ROW = 22;

/** A bar chart in SVG of each contender's share of bare `node:http`, one block for each workload. */
export function drawChart(sharesByWorkload) {
  const marks = [];
  let y = 40;
  for (const [workload, shares] of Object.entries(sharesByWorkload)) {
    y += ROW;
    marks.push(`<text x="12" y="${y - 6}" font-weight="bold">${workload}</text>`);
    for (const [name, share] of Object.entries(shares).sort((a, b) => b[1] - a[1])) {
      const width = Math.round(share * BAR_WIDTH);
      const fill = name.startsWith('Shallot') ? '#8e3b76' : '#b9bec6';
      marks.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y + 13}" text-anchor="end">${name}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="${ROW - 5}" fill="${fill}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y + 13}">${share.toFixed(2)}</text>`,
      );
      y += ROW;
    }
    y += 8;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="${y}" font-family="sans-serif" font-size="13" fill="#222">
<title>Requests per CPU second, as a share of bare node:http</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-size="15">Requests per CPU second, as a share of bare node:http (more is better)</text>
${marks.join('\n')}
</svg>
`;
}
