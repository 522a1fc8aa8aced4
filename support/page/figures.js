// What every page draws with: sections, menus, and figures in one house style.
//
// An argument named `markup` is ours, and may hold <i>, <sub> and <sup>. So may the names and axis
// titles that go to Plotly. Pass anything that a user wrote through asText first.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);

// Okabe and Ito's colours, which colour-blind readers can tell apart. Dashes serve for print.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"];
const DASHES = ["solid", "9px,4px", "2px,3px", "10px,3px,2px,3px", "5px,5px"];
const colourScale = (...colours) => colours.map((colour, i) => [i / (colours.length - 1), colour]);
const DIVERGING = colourScale("#053061", "#3f8ec0", "#ffffff", "#d6604d", "#67001f");
const SEQUENTIAL = colourScale("#ffffff", "#c6dbef", "#6baed6", "#2171b5", "#08306b");
const FONT = {
  family: "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif",
  size: 17,
  color: "#000",
};

function asText(text) {
  return String(text).replace(/[<>&%]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

// A number as markup, such as 0.0123 or 1.23 × 10⁻⁷.
function numeral(value, digits = 4) {
  const [mantissa, power] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const plain = power >= -3 && power < 5;
  const markup = plain
    ? `${Number(value.toPrecision(digits))}`
    : `${mantissa}\u00a0×\u00a010<sup>${power}</sup>`;
  return markup.replace(/-/g, "−");
}

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addSection(heading) {
  const section = add(document.querySelector("main"), "section");
  if (heading) add(section, "h2", { textContent: heading });
  return section;
}

// `facts` is a list of [markup, markup].
function addFacts(section, facts) {
  const list = add(section, "dl", { className: "facts" });
  for (const [name, value] of facts) {
    const fact = add(list, "div");
    add(fact, "dt", { innerHTML: name });
    add(fact, "dd", { innerHTML: value });
  }
}

function part(section, className) {
  return section.querySelector(`.${className}`) || add(section, "div", { className });
}

// A menu of `choices`, each with a `label`. Returns a function that gives the one chosen.
function addMenu(section, { name, choices, first = 0, onChange }) {
  const label = add(part(section, "controls"), "label", { textContent: name });
  const menu = add(label, "select", { name, onchange: onChange });
  for (const choice of choices) add(menu, "option", { textContent: choice.label });
  menu.selectedIndex = first;
  return () => choices[menu.selectedIndex];
}

// The `index`-th curve of a figure. Null in `x` or `y` leaves a gap.
function curve(index, name, x, y) {
  const points = y.filter((value) => value !== null).length;
  return {
    name,
    x,
    y,
    mode: points > 12 ? "lines" : "lines+markers",
    line: { color: COLOURS[index % COLOURS.length], dash: DASHES[index % DASHES.length], width: 2 },
  };
}

// Markup broken at its spaces into lines of about this many pixels, in the figures' font.
function wrapped(markup, pixels) {
  const length = (text) => text.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, "x").length;
  const lines = [""];
  for (const word of markup.split(/(?<= )/)) {
    const line = lines[lines.length - 1];
    if (line && 8 * length(line + word) > pixels) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.join("<br>");
}

function axis({ title, ...rest }) {
  return {
    title: { text: title, standoff: 10, font: { size: 19 } },
    showline: true,
    linecolor: "#000",
    mirror: "ticks",
    ticks: "inside",
    showgrid: false,
    zeroline: false,
    zerolinecolor: "#999",
    exponentformat: "power",
    separatethousands: false,
    hoverformat: ".6~g",
    ...rest,
  };
}

// A figure that can be saved as `name`.svg. Its draw({traces, x, y, caption}) may be called again;
// x and y are Plotly's axes with a plain `title`, and the caption is markup.
function addFigure(section, { name, wide = false, right = 32, top = 50, height = 410 }) {
  const margin = { l: 84, r: right, t: top, b: 66 };
  const figure = add(part(section, "figures"), "figure", {
    id: name,
    className: wide ? "wide" : "",
  });
  const plot = add(figure, "div", { className: "graph" });
  plot.style.height = `${height}px`;
  const foot = add(figure, "figcaption");
  const words = add(foot, "span");
  add(foot, "button", {
    textContent: "Download SVG",
    onclick: () => {
      const size = { width: plot.clientWidth, height: plot.clientHeight };
      Plotly.downloadImage(plot, { format: "svg", filename: name, ...size });
    },
  });

  function draw({ traces, x, y, caption }) {
    words.innerHTML = caption;
    const layout = {
      font: FONT,
      margin: { ...margin },
      // Plotly redraws until the margins stop moving, so no margin may depend on itself. The fixed
      // y ticks set the left margin, which sets the legend's rows, which set the top margin. The
      // x ticks depend on the axis's length, so they set no margin, and have no space to tilt.
      xaxis: axis({ tickangle: 0, ...x }),
      yaxis: axis({ automargin: true, nticks: 8, ...y }),
      showlegend: traces.some((trace) => trace.name),
      legend: { orientation: "h", x: 0.5, xanchor: "center", y: 1.01, yanchor: "bottom" },
    };
    const options = { responsive: true, displayModeBar: false, doubleClick: "autosize" };
    const named = traces.map((trace) => ({ ...trace, name: trace.name && fitted(trace.name) }));
    return Plotly.react(plot, named, layout, options);
  }

  // The size of the area inside the axes.
  const pixels = () => ({
    width: Math.max(plot.clientWidth - margin.l - margin.r, 2),
    height: plot.clientHeight - margin.t - margin.b,
  });

  // A legend wider than the axes would be cut off, and would move the margins to and fro.
  const fitted = (name) => wrapped(name, pixels().width - 50);
  return { plot, draw, pixels, fitted };
}

// A figure that silently failed to appear could be taken for a result.
function showScriptError(cause) {
  const banner = add(document.querySelector("header"), "p", { className: "message failure" });
  banner.id = "script-error";
  banner.textContent = `A figure could not be drawn: ${cause}`;
}
window.addEventListener("error", (event) => showScriptError(event.message));
window.addEventListener("unhandledrejection", (event) => showScriptError(event.reason));
