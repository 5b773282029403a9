// Scales, axes and colours, and the marks that the plots of positions share.

const WIDTH = 1100;
const LEFT = 170;
const PLOT = WIDTH - LEFT - 30;

// The Okabe-Ito colours, which stay distinct for colour-blind readers.
const colors = {
  ...Object.fromEntries(Object.entries(traits).map(([name, { color }]) => [name, color])),
  ordinary: "#0072b2", semiperiodic: "#e69f00", periodic: "#cc79a7", density: "#0072b2", blank: "#c9ced4",
};

// Each is darker than the last, so the order shows without colour too.
const identitySteps = [[0, "#f2c14e"], [80, "#f29a38"], [85, "#e3613f"], [90, "#bd3370"], [95, "#772089"], [99, "#16104f"]];
const identityColor = (f) => identitySteps.findLast(([least]) => identityOf(f) >= least)[1];
function identityLegend(features) {
  const used = new Set(features.map(identityColor));
  const range = (least, next = 100) => (least ? `${least}–${next}%` : `below ${next}%`);
  return html("div", { class: "controls" }, "Identity:",
    identitySteps.map(([least, color], i) => used.has(color) && swatch(color, range(least, identitySteps[i + 1]?.[0]))));
}

const line = (d) => svg("path", { class: "axis", d });
const sideLabel = (x, y, text) => label(-y, x, "middle", text, { class: "name", transform: "rotate(-90)" });
const short = (n) => (n < 1e5 ? whole(n) : n.toLocaleString("en-US", { notation: "compact" }));

// A scale has pixel, which places a value, and ticks, each a pixel and its text.
function positionScale([from, to], fromPixel, toPixel) {
  const pixel = (at) => fromPixel + ((at - from) / (to - from)) * (toPixel - fromPixel);
  const step = Math.max(roundUp(((to - from) * 70) / Math.abs(toPixel - fromPixel)), 1);
  const ticks = [];
  for (let at = Math.ceil(from / step) * step; at <= to; at += step) ticks.push([pixel(at), at > 0 ? roughly(at) : "0"]);
  return { fromPixel, toPixel, pixel, ticks, value: (at) => from + ((at - fromPixel) / (toPixel - fromPixel)) * (to - from) };
}

// logScale holds half-open ranges of lengths, from start at the latest. A length of 0 gets a place just below 1.
function logScale(ranges, start, fromPixel, toPixel) {
  const log = (length) => Math.log(length + 0.5);
  const least = ranges.reduce((n, [from]) => Math.min(n, from), start);
  const most = ranges.reduce((n, [, to]) => Math.max(n, to), 3 * least + 1);
  const edge = (length) => fromPixel + ((log(length) - log(least)) / (log(most) - log(least))) * (toPixel - fromPixel);
  const pixel = (length) => edge(length + 0.5);
  const ticks = [least];
  const digits = most > 3000 * (least + 1) ? [1] : [1, 2, 5];
  for (let power = 1; power < most; power *= 10) ticks.push(...digits.map((digit) => digit * power));
  return {
    fromPixel, toPixel, pixel, edge,
    ticks: ticks.filter((at, i) => i === 0 || (at > 1.5 * least && at < most)).map((at) => [pixel(at), short(at)]),
  };
}

const axisBelow = (scale, y) => [line(`M${scale.fromPixel} ${y}H${scale.toPixel}`),
  scale.ticks.map(([x, text]) => [line(`M${x} ${y}v4`), label(x, y + 17, "middle", text)])];
const axisLeft = (scale, x) => [line(`M${x} ${scale.fromPixel}V${scale.toPixel}`),
  scale.ticks.map(([y, text]) => [line(`M${x} ${y}h-4`), label(x - 7, y + 4, "end", text)])];

// clip hides what lies outside a rectangle.
const clip = (x, y, width, height, ...children) => svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }, children);

// zoomed returns a fifth of a view around a position, within the sequence.
function zoomed(view, center, length) {
  const span = Math.min(Math.max(extent(view) / 5, 100), length);
  const from = Math.min(Math.max(center - span / 2, 0), length - span);
  return [from, from + span];
}

// turns returns the shifts that bring all parts of an interval onto its sequence, if that is a circle.
const turns = ([, end], length) => (end > length ? [0, -length] : [0]);

// A stroke is a feature and a line for it, from x1 and y1 to x2 and y2. There
// are thousands, so those of one colour share a path. The most alike lie on top.
function strokePaths(strokes, attributes) {
  const step = ({ x1, y1, x2, y2 }) => `M${x1.toFixed(1)} ${y1.toFixed(1)}L${x2.toFixed(1)} ${y2.toFixed(1)}`;
  return identitySteps.map(([, color]) => {
    const d = strokes.filter(({ feature }) => identityColor(feature) === color).map(step).join("");
    return d !== "" && svg("path", { stroke: color, d, ...attributes });
  });
}

// strokeTips returns the listeners that describe the stroke nearest to the pointer.
function strokeTips(strokes, length) {
  return tooltip((event) => {
    const { x, y } = pointAt(event);
    let [nearest, least] = [null, 8];
    for (const { x1, y1, x2, y2, feature } of strokes) {
      const [dx, dy] = [x2 - x1, y2 - y1];
      const along = Math.min(Math.max(share((x - x1) * dx + (y - y1) * dy, dx * dx + dy * dy), 0), 1);
      const distance = Math.hypot(x1 + along * dx - x, y1 + along * dy - y);
      if (distance < least) [nearest, least] = [feature, distance];
    }
    return nearest && describe(nearest, length);
  });
}

// markedSequences returns the sequences that have marks of a shape, longest first, each with its marks, also longest first.
function markedSequences(pair) {
  const sequences = new Map((data.listed ?? []).map((sequence) => [sequence.index, { ...sequence, marks: [] }]));
  for (const mark of data.marks ?? []) {
    if (traits[typeOf(mark)].pair === pair) sequences.get(mark.index)?.marks.push(mark);
  }
  return [...sequences.values()].filter(({ marks }) => marks.length);
}

// explorer shows one sequence at a time. draw gets the sequence, the view and a function
// that zooms in at a position on each axis. A view is a range of positions for each axis.
function explorer(sequences, draw) {
  let [sequence] = sequences;
  let view = null;
  let redrawPlot;
  const show = (next) => { view = next; redrawPlot(); };
  const plot = live((redraw) => {
    redrawPlot = redraw;
    const shown = view ?? [[0, sequence.length], [0, sequence.length]];
    const zoom = (...centers) => show(shown.map((range, axis) => zoomed(range, centers[axis] ?? centers[0], sequence.length)));
    return [draw(sequence, shown, zoom), view && html("button", { click: () => show(null) }, "Whole sequence")];
  });
  const choose = (i) => { sequence = sequences[i]; show(null); };
  return [total.records > 1 && html("div", { class: "controls" }, choice("Sequence:", sequences.map(({ name }) => name), choose)), plot];
}

const partlyDrawn = (drawn, sequence) => drawn < sequence.features && `The ${whole(drawn)} longest of ${whole(sequence.features)} are drawn. `;

