// Which copies pair up: arcs along a line, ribbons across a circle, and the dot plot.

const MAX_ARCS = 200;
const MAX_CIRCLE = 1e7; // on a longer one, a copy is too thin to see

const colorsByType = parameters.types.length > 1 || !parameters.classes.length;
const arcColor = (f) => colors[colorsByType ? typeOf(f) : classOf(f)];
const classLegends = { semiperiodic: "semiperiodic (partly low-complexity)", periodic: "periodic (low-complexity)" };
const arcLegend = () => html("div", { class: "controls" },
  (colorsByType ? parameters.types : parameters.classes).map((name) => swatch(colors[name], classLegends[name] ?? name)));

// arcPlot draws the part of a sequence in view. An arc's height follows its copy length,
// since most gaps are too short to show at the scale of a genome.
function arcPlot(pairs, length, view, zoom) {
  const base = 170;
  const scale = positionScale(view, LEFT, LEFT + PLOT);
  const x = scale.pixel;
  const longest = Math.max(...pairs.map(sizeOf));
  const arcs = pairs.map((f) => {
    const [color, tips] = [arcColor(f), tooltip(() => describe(f, length))];
    const [from, to] = f.copies.map(([start, end]) => x(((start + end) / 2) % length));
    const lift = base - (((150 * sizeOf(f)) / longest) * 4) / 3; // a cubic curve rises to 3/4 of its handles
    return [
      svg("path", { class: "arc", stroke: color, d: `M${from} ${base}C${from} ${lift} ${to} ${lift} ${to} ${base}`, ...tips }),
      f.copies.map(([start, end]) => turns([start, end], length).map((shift) =>
        box(x(start + shift), base, Math.max(x(end) - x(start), 1), 7, color, tips))),
    ];
  });
  return fill(picture(WIDTH, base + 30, `Arcs that join the copies of each ${noun}`,
    label(LEFT - 44, base - 70, "end", "copy length"),
    axisLeft({ fromPixel: base, toPixel: base - 150, ticks: [[base, "0"], [base - 150, exactly(longest)]] }, LEFT),
    clip(LEFT, 0, PLOT, base + 7, arcs), axisBelow(scale, base + 8)),
  { class: "zoomable", click: (event) => zoom(scale.value(pointAt(event).x)) }, []);
}

function arcSection() {
  const tracks = data.tracks.filter((track) => track.arcs);
  return tracks.length > 0 && section("Which copies pair up", explorer(tracks, (track, [view], zoom) => [
    arcLegend(), arcPlot(track.arcs, track.length, view, zoom),
    note("Each arc joins the two copies of a repeat; close copies look like a spike. Click to zoom in. ",
      gapFollowsCopy && !parameters.delta && ["Short copies far apart were not sought; ", flag("--alpha inf"), " finds them. "],
      partlyDrawn(track.arcs.length, track)),
  ]));
}

// ringPlot draws a circle clockwise from the top, with a ribbon between the letters that match.
function ringPlot(pairs, length) {
  const [center, radius] = [265, 200];
  const point = (at, r) => [Math.sin, (angle) => -Math.cos(angle)].map((along) => center + r * along((2 * Math.PI * at) / length));
  const round = (from, to, r) => `A${r} ${r} 0 ${Number(Math.abs(to - from) > length / 2)} ${Number(to > from)} ${point(to, r)}`;
  const chord = (from, to) => {
    const nearness = (1 + Math.cos((2 * Math.PI * (to - from)) / length)) / 2;
    const pull = (at) => point(at, radius * (0.25 + 0.6 * nearness ** 8));
    return `C${pull(from)} ${pull(to)} ${point(to, radius)}`;
  };
  const ribbons = pairs.map((f) => {
    const [[a, b], second] = f.copies;
    const [c, d] = traits[typeOf(f)].reversed ? second : second.toReversed();
    const attributes = { stroke: arcColor(f), ...tooltip(() => describe(f, length)) };
    return [
      svg("path", { class: "ribbon", fill: arcColor(f), ...attributes,
        d: `M${point(a, radius)}${round(a, b, radius)}${chord(b, c)}${round(c, d, radius)}${chord(d, a)}` }),
      f.copies.map(([start, end]) =>
        svg("path", { class: "copy", ...attributes, d: `M${point(start, radius + 4)}${round(start, Math.max(end, start + length / 1000), radius + 4)}` })),
    ];
  });
  const ticks = positionScale([0, length], 0, 900).ticks.filter(([along]) => along < 870).map(([along, text]) => {
    const at = (along * length) / 900;
    const [x, y] = point(at, radius + 20);
    const anchor = Math.abs(x - center) < 30 ? "middle" : x > center ? "start" : "end";
    return [line(`M${point(at, radius + 8)}L${point(at, radius + 13)}`), label(x, y + 4, anchor, text)];
  });
  return picture(2 * center, 2 * center - 20, `Ribbons that join the copies of each ${noun}`,
    svg("circle", { class: "axis", cx: center, cy: center, r: radius + 8 }), ticks, ribbons);
}

// dotStrokes returns a pair's line on both sides of the diagonal.
function dotStrokes(feature, length, x, y) {
  const [first, second] = feature.copies;
  const [from, to] = traits[typeOf(feature)].reversed ? second.toReversed() : second;
  return turns(first, length).flatMap((i) => turns(second, length).flatMap((j) => [
    { feature, x1: x(first[0] + i), y1: y(from + j), x2: x(first[1] + i), y2: y(to + j) },
    { feature, x1: x(from + j), y1: y(first[0] + i), x2: x(to + j), y2: y(first[1] + i) },
  ]));
}

// unsought returns the distances between copies that --max-gap rules out, or null.
function unsought(sequence) {
  const range = [parameters.max_gap ?? Infinity, sequence.length - (isCircle(sequence) ? parameters.max_gap : 0)];
  return extent(range) > 0 ? range : null;
}

function dotPlot(sequence, view, zoom, side) {
  const [left, top] = [70, 10];
  const { length } = sequence;
  const [xScale, yScale] = [positionScale(view[0], left, left + side), positionScale(view[1], top + side, top)];
  const [x, y] = [xScale.pixel, yScale.pixel];
  const strokes = sequence.marks.flatMap((mark) => dotStrokes(mark, length, x, y));
  const [from, to] = view[0];
  const band = (near, far) => `M${x(from)} ${y(from + near)}L${x(to)} ${y(to + near)}V${y(to + far)}L${x(from)} ${y(from + far)}z`;
  const skipped = unsought(sequence);
  const click = (event) => zoom(xScale.value(pointAt(event).x), yScale.value(pointAt(event).y));
  return fill(picture(left + side + 35, top + side + 30, "The sequence against itself",
    clip(left - 2, top - 2, side + 4, side + 4,
      skipped && svg("path", { class: "unsought", d: band(...skipped) + band(-skipped[0], -skipped[1]) }),
      line(band(0, 0)), strokePaths(strokes, { class: "dots", "stroke-width": strokes.length > 2000 ? 2.5 : 4 })),
    box(left, top, side, side, "none", { class: "axis" }), axisBelow(xScale, top + side), axisLeft(yScale, left)),
  { class: "zoomable", click, ...strokeTips(strokes, length) }, []);
}

function dotSection() {
  const sequences = markedSequences(true);
  return sequences.length > 0 && section("The sequence against itself", explorer(sequences, (sequence, view, zoom) => {
    const { marks, length } = sequence;
    const longest = marks.slice(0, MAX_ARCS);
    const hasRing = isCircle(sequence) && length <= MAX_CIRCLE;
    const inView = marks.filter(({ copies }) => copies.some((copy) =>
      turns(copy, length).some((shift) => copy[0] + shift < view[0][1] && copy[1] + shift > view[0][0]))).slice(0, MAX_ARCS);
    return [
      html("div", { class: hasRing ? "columns" : "alone" },
        html("div", {}, identityLegend(marks), dotPlot(sequence, view, zoom, hasRing ? 440 : 650),
          note("A direct pair rises, an inverted one falls, and a short one is a dot. Click to zoom in. ",
            unsought(sequence) && [`Grey is where copies would be over ${roughly(parameters.max_gap)} apart; `, flag("--max-gap inf"), " looks there too. "],
            partlyDrawn(marks.length, sequence))),
        hasRing && html("div", {}, arcLegend(), ringPlot(longest, length),
          note("Each ribbon joins the two copies of a pair. ", partlyDrawn(longest.length, sequence)))),
      !hasRing && inView.length > 0 && [arcLegend(), arcPlot(inView, length, view[0], zoom),
        note("Each arc joins the two copies of a pair. ", inView.length === MAX_ARCS && `The ${MAX_ARCS} longest in view are drawn.`)],
    ];
  }));
}

