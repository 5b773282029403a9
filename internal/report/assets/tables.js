// The sections that are tables.

function groupTable(title, wanted, names, counts) {
  return table([
    { title, value: (row) => row.name },
    { title: `${capital(noun)}s`, value: (row) => row.features, format: whole },
    { title: `${capital(letters)} covered`, value: (row) => row.covered, format: (n) => percent(n, total.length) },
    { title: "The copies", value: (row) => meanings[row.name] ?? "", class: "prose" },
  ], wanted.map((name) => ({ name, ...counts[names.indexOf(name)] })));
}

function kindSection() {
  const [hasClasses, hasTypes] = [parameters.classes.length > 0, parameters.types.length > 1];
  return (hasClasses || hasTypes) && section(`Kinds of ${noun}`,
    hasClasses && [
      note("Periodic and semiperiodic copies are low-complexity sequence, where one microsatellite can pair with its neighbour " +
        "in many ways. ", !isAligned && [flag("--class ordinary"), " leaves them out."]),
      groupTable("Class", parameters.classes, data.class_names, total.classes),
    ],
    hasTypes && groupTable("Type", parameters.types, data.type_names, total.types),
    note("Copies of different kinds can overlap, so the percentages need not add up."));
}

const lengthColumn = (title, value) => ({ title: `${title} (${unit})`, value, format: whole });
const placeColumn = (title, span) => ({ title, value: (f) => place(span(f), f.record_length), class: "figure" });

function periodTableSection() {
  const rows = Object.entries(data.by_period).map(([period, bar]) => ({ period: Number(period), ...bar }));
  return section("The periods that fill the most", note(`An ${noun} inside another counts in both rows.`), table([
    lengthColumn("Period", (row) => row.period),
    { title: `${capital(noun)}s`, value: (row) => row.features, format: whole },
    lengthColumn("Their length", (row) => row.length),
    { title: `Of all ${letters}`, value: (row) => row.length, format: (n) => percent(n, total.length) },
  ], rows.sort((a, b) => b.length - a.length), 8));
}

// extraColumn shows a column that the search adds to its rows.
function extraColumn(name, features) {
  const column = {
    right_len: lengthColumn("Second copy", (f) => extent(f.copies[1])),
    higher_period: { ...lengthColumn("Higher period", (f) => f.higher_period ?? 0), format: (n) => (n ? whole(n) : "") },
    identity: { title: "Identity", value: identityOf, format: (n) => `${n.toFixed(2)}%` },
  }[name];
  const isNumber = features.every((f) => /^[\d.]+$/.test(f.columns[name]));
  return column ?? {
    title: capital(name.replaceAll("_", " ")),
    value: (f) => (f.columns[name] === "." ? "" : f.columns[name]), class: isNumber ? "figure" : "letters",
  };
}

function longestTable(features) {
  const [first] = features;
  const hasValues = (name) => features.some((f) => (f.columns?.[name] ?? ".") !== ".");
  const lettersColumn = (title, size) => ({ title, value: (f) => f.letters + (size(f) > f.letters.length ? "…" : ""), class: "letters" });
  const geometry = first.copies ? [
    placeColumn("First copy", (f) => f.copies[0]), placeColumn("Second copy", (f) => f.copies[1]),
    lengthColumn("Gap", gapOf), lengthColumn("Copy", sizeOf),
  ] : [
    placeColumn("Position", (f) => [f.start, f.end]), lengthColumn("Length", sizeOf), lengthColumn(isAligned ? "Period" : "Unit", (f) => f.period),
    features.some(gapOf) && lengthColumn("Gap", gapOf), { title: "Units", value: (f) => f.units, format: rounded },
  ];
  return table([
    { title: "Sequence", value: (f) => f.name }, ...geometry,
    ...extraColumns.filter(hasValues).map((name) => extraColumn(name, features)),
    parameters.types.length > 1 && { title: "Type", value: typeOf },
    parameters.classes.length > 0 && { title: "Class", value: classOf },
    first.copies ? lettersColumn("First copy's sequence", sizeOf) : lettersColumn("Unit's sequence", (f) => f.unit_len),
  ].filter(Boolean), features, 10);
}

function longestSection() {
  const byShape = [data.longest.filter((f) => f.copies), data.longest.filter((f) => !f.copies)];
  return section(`The longest ${noun}s`,
    note("Positions count from 1 and include both ends, as in a genome browser."),
    byShape.filter((features) => features.length).map(longestTable));
}

function sequenceSection() {
  const columns = [
    { title: "Sequence", value: (s) => s.name },
    { title: `Length (${unit})`, value: (s) => s.length, format: whole },
    { title: `${capital(noun)}s`, value: (s) => s.features, format: whole },
    { title: capital(perThousand), value: (s) => 1000 * share(s.features, s.length), format: rounded },
    { title: `${capital(letters)} covered`, value: (s) => share(s.covered, s.length), format: (part) => percent(part, 1) },
  ];
  const listed = inInputOrder(data.listed);
  const finder = html("input", { type: "search", placeholder: "Find a sequence", "aria-label": "Find a sequence" });
  const rows = live((redraw) => {
    finder.oninput = redraw;
    return table(columns, listed.filter(({ name }) => name.toLowerCase().includes(finder.value.trim().toLowerCase())), 25);
  });
  return section("Sequences",
    note("Click a heading to sort. ",
      listed.length < total.records && `Listed are the ${whole(listed.length)} longest of ${whole(total.records)}; --summary lists all.`),
    listed.length > 25 && html("div", { class: "controls" }, finder), rows);
}

