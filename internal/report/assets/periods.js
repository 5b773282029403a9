// Period against position, where a satellite is a long level line.

const MAX_LEVELS = 8;

// mainLevels returns the periods that fill most of the view, as many as have room for a label.
function mainLevels(strokes, scale) {
  const levels = new Map();
  for (const { period, higher, filled } of strokes) {
    const key = `${period} ${higher}`;
    levels.set(key, { period, higher, y: scale.pixel(period), filled: filled + (levels.get(key)?.filled ?? 0) });
  }
  const shown = [];
  for (const level of [...levels.values()].sort((a, b) => b.filled - a.filled)) {
    const matters = !shown.length || level.filled >= shown[0].filled / 50;
    if (matters && shown.length < MAX_LEVELS && shown.every(({ y }) => Math.abs(y - level.y) >= 14)) shown.push(level);
  }
  return shown;
}

function periodStrokes(sequence, [from, to], x, y) {
  return sequence.marks.flatMap((feature) => turns([feature.start, feature.end], sequence.length).flatMap((shift) => {
    const [start, end] = [Math.max(feature.start + shift, from), Math.min(feature.end + shift, to)];
    const stroke = (period, higher) => ({
      feature, period, higher, filled: end - start, x1: x(start), x2: Math.max(x(end), x(start) + 1.5), y1: y(period), y2: y(period),
    });
    return start < end ? [stroke(feature.period, false), ...(feature.higher_period ? [stroke(feature.higher_period, true)] : [])] : [];
  }));
}

function periodPlot(sequence, view, zoom) {
  const [left, right, top, bottom] = [70, 870, 10, 330];
  const x = positionScale(view, left, right);
  const y = logScale(sequence.marks.map((f) => [f.period, 1.5 * (f.higher_period ?? f.period)]), 1, bottom, top);
  const strokes = periodStrokes(sequence, view, x.pixel, y.pixel);
  const levels = mainLevels(strokes, y).map((level) => [
    svg("path", { class: "guide", d: `M${left} ${level.y}H${right + 6}` }),
    label(right + 10, level.y + 4, "start", [
      svg("tspan", { class: "level" }, exactly(level.period)),
      `${level.higher ? " higher order," : ""} in ${roughly(Math.round(level.filled), 2)}`,
    ]),
  ]);
  return fill(picture(WIDTH, bottom + 26, "Period against position", levels,
    strokePaths(strokes.filter(({ higher }) => higher), { class: "higher" }),
    strokePaths(strokes.filter(({ higher }) => !higher), { class: "period" }),
    axisBelow(x, bottom), axisLeft(y, left), sideLabel(14, (top + bottom) / 2, `period (${unit})`)),
  { class: "zoomable", click: (event) => zoom(x.value(pointAt(event).x)), ...strokeTips(strokes, sequence.length) }, []);
}

function periodSection() {
  const sequences = markedSequences(false);
  return sequences.length > 0 && section("Period against position", explorer(sequences, (sequence, [view], zoom) => [
    identityLegend(sequence.marks), periodPlot(sequence, view, zoom),
    note(`Each bar is an ${noun}, and the periods that fill the most are named at the right. `,
      sequence.marks.some((f) => f.higher_period) && "A thin line above a bar is its higher-order period. ",
      "Click to zoom in. ", partlyDrawn(sequence.marks.length, sequence)),
  ]));
}

