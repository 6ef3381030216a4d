// SPDX-License-Identifier: GPL-2.0-only
// Draws the report's JSON with Chart.js. Text goes in through textContent alone.
"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const colors = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000", "#888888"];
const schemes = Object.entries(report.schemes).filter(([, scheme]) => !scheme.unfit);
const fixed = (number, digits) => number === null ? "unknown" : number.toFixed(digits);

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? "";
  return element;
}

function section(title, caption) {
  const element = add(document.querySelector("main"), "section");
  add(element, "h2", title);
  add(element, "p", caption);
  return element;
}

function table(parent, head, rows) {
  const element = add(parent, "table");
  [head, ...rows].forEach((cells, row) => {
    const line = add(element, "tr");
    cells.forEach(cell => add(line, row ? "td" : "th", cell));
  });
}

function plot(parent, series, x, y) {
  const axis = ({ text, ...rest }) => ({ type: "linear", title: { display: true, text }, ...rest });
  const datasets = series.map(({ points, ...rest }, i) => ({
    data: points.map(([x, y]) => ({ x, y })), showLine: true, pointRadius: 0, borderWidth: 2,
    borderColor: colors[i % colors.length], backgroundColor: colors[i % colors.length], ...rest,
  }));
  new Chart(add(parent, "canvas"), {
    type: "scatter",
    data: { datasets },
    options: {
      animation: false, aspectRatio: 1.6, scales: { x: axis(x), y: axis(y) },
      plugins: { legend: { labels: { boxWidth: 14 } } },
    },
  });
}

function heatMap(parent, shares) {
  const low = Math.min(...shares), high = Math.max(...shares), map = add(parent, "div");
  map.className = "map";
  shares.forEach((share, i) => {
    const cell = add(map, "div");
    cell.style.background = `hsl(205 80% ${96 - 76 * (share - low) / (high - low || 1)}%)`;
    cell.title = `row ${i >> 4}, column ${i & 15}: ${fixed(100 * share, 3)} %`;
  });
  add(parent, "p", `From ${fixed(100 * low, 2)} % (light) to ${fixed(100 * high, 2)} % (dark).`);
}

// A row for each pair of conditions, a dot for each board, and a line at the drift held.
function drawConditions({ pairs, scheme, drift_tolerance: held, ...found }) {
  const parent = section("Drift between conditions",
    (found.qualifies ? "The design qualifies for these conditions. " :
      `The design does not qualify: ${found.objection}. `) +
    `Enroll at ${found.best_enrollment}. ` + (found.leak_bits === null ? "" :
      `Helper data from all conditions costs at least ${fixed(found.leak_bits, 1)} bits.`));
  parent.className = "wide";
  document.body.insertBefore(parent, document.querySelector("pre"));

  const scatter = i => (i * 0.618 % 1 - 0.5) * 0.6;
  const boards = pairs.flatMap(({ drifts }, row) => drifts.map((x, i) => ({ x, y: row + scatter(i) })));
  const dots = (label, color, data, pointRadius, pointStyle) =>
    ({ label, data, pointRadius, pointStyle, backgroundColor: color, borderColor: color });
  const line = (label, color, x, borderDash) => ({
    ...dots(label, color, [{ x, y: -0.5 }, { x, y: pairs.length - 0.5 }], 0, "line"),
    showLine: true, borderWidth: 2, borderDash,
  });
  const frame = add(parent, "div");
  frame.style.height = `${8 + 3 * pairs.length}em`;
  new Chart(add(frame, "canvas"), {
    type: "scatter",
    data: {
      datasets: [
        dots("typical", "#000000", pairs.map(({ drift }, y) => ({ x: drift, y })), 7, "rectRot"),
        dots("a board", "#0072b280", boards.filter(({ x }) => x <= held), 3),
        dots("a board past the line", colors[3], boards.filter(({ x }) => x > held), 4),
        line(`${scheme} holds ${fixed(held, 3)} at a block error of 1e-9`, colors[2], held, []),
      ].filter(({ data }) => data.length),
    },
    options: {
      animation: false, maintainAspectRatio: false,
      plugins: { legend: { labels: { usePointStyle: true } } },
      scales: {
        x: { min: 0, grace: "5%", title: { display: true, text: "measured drift in sigmas" } },
        y: {
          min: -0.5, max: pairs.length - 0.5, reverse: true,
          afterBuildTicks: axis => { axis.ticks = pairs.map((_, value) => ({ value })); },
          ticks: { autoSkip: false, callback: row => `${pairs[row].from} / ${pairs[row].to}` },
        },
      },
    },
  });
  table(parent, ["conditions", "boards", "drift", "margin", "lost", "worst drift", "worst board"],
    pairs.map(pair => [`${pair.from} / ${pair.to}`, pair.boards, fixed(pair.drift, 3),
      fixed(pair.margin, 3), pair.boards_lost, fixed(pair.worst_drift, 3), pair.worst_board]));
}

function drawReliability() {
  plot(section("Block error against drift", "A model: each ring moves by a Gaussian amount."),
    [...schemes.map(([label, scheme]) => ({
      label, points: scheme.block_error_by_drift.map(([d, p]) => [d, Math.log10(p || 1e-300)]),
    })), { label: "target", points: [[0, -9], [0.4, -9]], borderDash: [5, 5], borderWidth: 1 }],
    { text: "drift in sigmas" }, { text: "log10 of the block error", min: -20, max: 0 });

  const shares = ({ histogram }) => {
    const total = histogram.reduce((a, b) => a + b);
    return histogram.map((count, bits) => [bits / 255, count / total]);
  };
  plot(section("Distances", "Between sign responses: of one board's reads, and of two boards."),
    [{ label: "intra-board", points: shares(report.steadiness), fill: true },
     { label: "inter-board", points: shares(report.uniqueness), fill: true }],
    { text: "fractional Hamming distance", min: 0, max: 0.7 }, { text: "share" });

  heatMap(section("The array", "Each ring against its board's mean, averaged over the boards."),
    report.fleet.ring_pattern);
  if (report.steadiness.mean !== null)
    heatMap(section("Reliability", "How often each coefficient's sign flipped, in sequency order."),
      report.steadiness.coefficient_errors);
}

function drawQuantizers() {
  const { fixed_errors: errors, fixed_channel: channel } = report.quantizers;
  const ranked = errors.correctness.map((curve, i) => ({ curve, i })).slice(1)
    .sort((a, b) => b.curve[0] - a.curve[0]);
  plot(section("Correctness P_c(K)", "The most, the middle and the least reliable coefficients."),
    [0, 1, 127, 253, 254].map(rank => ({
      label: `coefficient ${ranked[rank].i + 1}`, pointRadius: 2,
      points: ranked[rank].curve.map((p, k) => [k + 1, p]),
    })), { text: "bits K" }, { text: "P_c", min: 0, max: 1 });

  const designs = section("Quantizer designs", "For a fixed number of wrong coefficients:");
  table(designs, ["C_max", "threshold", "K_max", "N", "e"],
    errors.c_max.map(row => [row.c_max, fixed(row.threshold, 4), row.k_max, row.n, row.e]));
  add(designs, "p", `For a fixed bit error of ${channel.p_b}, N is ${channel.n}:`);
  table(designs, ["K", "mean D(K)", "coefficients with K bits"],
    channel.mean_distance.map((d, k) =>
      [k + 1, fixed(d, 4), channel.bits.filter(bits => bits === k + 1).length]));

  for (const [size, transforms] of Object.entries(report.transforms))
    plot(section(`Greatest key length, ${size}`, "The KLT has fewer coefficients than boards."),
      Object.entries(transforms).map(([name, { key_length }]) => ({
        label: name.toUpperCase(), points: key_length.map(row => [row.p_b, row.s_max]),
      })), { text: "bit error p_b" }, { text: "S_max in bits" });
}

function drawRates() {
  const { rates } = report.schemes.sign, best = rates.key_max, finite = rates.key_finite_length;
  const dot = (label, key) => ({ label, points: [[1 - key, key]], pointRadius: 5 });
  plot(section("Rate region", `For sign, at its bit error of ${fixed(rates.bit_error, 4)}.`),
    [{ label: "chosen secret", points: [...rates.chosen_secret_boundary].reverse().concat([[1, best]]) },
     { label: "fuzzy commitment", points: [[1, 0], [1 - best, best], [1, best]] },
     dot("finite-length bound", finite), dot("sign", rates.key)],
    { text: "privacy-leakage rate", min: 0, max: 1 }, { text: "secret-key rate", min: 0, max: 1 });
  table(section("Rates", "In bits a response bit."),
    ["scheme", "bit error", "key", "leakage", "finite length", "capacity"],
    schemes.filter(([, { rates }]) => rates).map(([name, { rates: r }]) =>
      [name, r.bit_error.toExponential(1),
       ...[r.key, r.leakage, r.key_finite_length, r.key_max].map(rate => fixed(rate, 3))]));
}

function drawStatistics() {
  table(section("Transforms", "Decorrelation, and the coefficients that a Gaussian fits best."),
    ["transform", "efficiency", "by AICc", "by BIC", "of"],
    Object.entries(report.transforms).flatMap(([size, transforms]) =>
      Object.entries(transforms).map(([name, t]) => [`${name.toUpperCase()} ${size}`,
        fixed(t.decorrelation, 5), t.best_fit?.aicc.gaussian ?? "-",
        t.best_fit?.bic.gaussian ?? "-", t.coefficients])));

  const bits = section("The sign response", "255 bits a board.");
  table(bits, ["statistic", "value"], [
    ...["uniqueness", "uniformity", "steadiness"].map(name => [name, fixed(report[name].mean, 4)]),
    ["bit aliasing", `${fixed(report.bit_aliasing.min, 2)} to ${fixed(report.bit_aliasing.max, 2)}`],
    ["coefficients that correlation thresholding drops", report.correlation.dropped.length],
    ...Object.entries(report.nist).map(([name, test]) => [`NIST ${name.replaceAll("_", " ")}`,
      `${fixed(100 * test.proportion, 1)} % pass${test.pass ? "" : ": too few"}`]),
  ]);
}

if (report.conditions)
  drawConditions(report.conditions);
drawReliability();
if (report.quantizers)
  drawQuantizers();
if (report.schemes.sign.rates?.bit_error)
  drawRates();
drawStatistics();
if (report.warnings.length) {
  const list = add(section("All warnings"), "ul");
  report.warnings.forEach(({ message }) => add(list, "li", message));
}
