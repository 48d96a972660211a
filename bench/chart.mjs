const WIDTH = 760;
const LEFT = 250;
const BAR_WIDTH = 400;
const ROW = 20;
const GAP = 16;

/** A bar chart of rows per second, as SVG: a group for each workload, with our bar first. */
export function drawChart(groups) {
  const fastest = Math.max(
    ...groups.flatMap(({ results }) => results.map((result) => result.rowsPerSecond)),
  );
  const parts = [
    '<text x="12" y="24" font-weight="bold">Million rows a second, whole process (more is better)</text>',
  ];
  let top = 44;
  for (const { name, results } of groups) {
    parts.push(`<text x="12" y="${top + 13}" font-weight="bold">${name}</text>`);
    results.forEach(({ contender, rowsPerSecond }, index) => {
      const length = Math.max((rowsPerSecond / fastest) * BAR_WIDTH, 1).toFixed(1);
      parts.push(
        `<text x="${LEFT - 8}" y="${top + 13}" text-anchor="end">${contender}</text>`,
        `<rect x="${LEFT}" y="${top}" width="${length}" height="${ROW - 4}" fill="${index === 0 ? "#0b6bcb" : "#a5adb8"}"/>`,
        `<text x="${LEFT + Number(length) + 6}" y="${top + 13}">${(rowsPerSecond / 1e6).toFixed(2)}</text>`,
      );
      top += ROW;
    });
    top += GAP;
  }
  const frame = `width="${WIDTH}" height="${top}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} font-family="sans-serif" font-size="13" fill="#1c2128">\n<rect ${frame} fill="#fff"/>\n${parts.join("\n")}\n</svg>\n`;
}
