// The text, the tables and the one set of controls of every report. Users' text enters the page only as textContent.
'use strict';
const DATA = JSON.parse(document.getElementById('data').textContent);
const ROOT = document.getElementById('figures');
const CONTROLS = document.getElementById('controls');
const PRINTED_ROWS = 45;

function add(parent, tag, className, text) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

// A half rounds up, as it does in the text, whichever double stands for it.
const HALF_UP = 1 + 1e-12;
const figure = (value, digits = 3) => (value == null ? '–' : (value * HALF_UP).toFixed(digits));
const amount = (value) => (value == null ? '–' : typeof value === 'string' ? value : String(+(value * HALF_UP).toPrecision(Math.max(4, String(Math.trunc(Math.abs(value))).length))));
const percent = (share) => (share == null ? '–' : figure(100 * share, 1) + '%');
const inWords = (value) => DATA.levels?.[value - 1] ?? amount(value);
const indices = (list) => list.map((_, index) => index);
const nearest = (numbers, wanted) => indices(numbers).reduce((best, k) => (Math.abs(numbers[k] - wanted) < Math.abs(numbers[best] - wanted) ? k : best));

// A value with any interval. An end that is absent beside one that is there is open.
function interval([value, lower, upper], format) {
  const end = (own, other) => (own == null && other != null ? 'open' : format(own));
  return format(value) + (lower == null && upper == null ? '' : ` (${end(lower, upper)} to ${end(upper, lower)})`);
}
const withInterval = (values, index, format) => interval([values.value[index], values.lower?.[index], values.upper?.[index]], format);

function section(parent, title, note) {
  add(parent, 'h2', '', title);
  if (note) add(parent, 'p', 'note', note);
}

function table(parent, id, header, rows, className) {
  const frame = add(parent, 'div', 'scroll');
  frame.tabIndex = 0;
  const element = add(frame, 'table', className);
  element.id = id;
  const head = add(add(element, 'thead'), 'tr');
  header.forEach((name) => (add(head, 'th', '', name).scope = 'col'));
  const body = add(element, 'tbody');
  rows.forEach((row) => {
    const line = add(body, 'tr');
    row.forEach((cell) => add(line, 'td', '', cell));
  });
}

// The table under a chart. It is built when it is opened, and a short one is printed too.
const OPENED = new Set();
function numbers(parent, id, title, header, rows, label = 'Numbers') {
  const details = add(parent, 'details', rows.length <= PRINTED_ROWS && header.length < 8 ? 'short' : '');
  add(details, 'summary', '', label).setAttribute('aria-label', `${label}: ${title}`);
  details.fill = () => details.children.length > 1 || table(details, id + '-numbers', header, rows);
  details.ontoggle = () => {
    if (details.open) details.fill();
    if (details.isConnected && !document.body.classList.contains('paper')) OPENED[details.open ? 'add' : 'delete'](id);
  };
  details.shown = () => OPENED.has(id);
  if ((details.open = details.shown())) details.fill();
}

// What the reader has chosen, by each menu's id. It outlasts a cohort that lacks the choice.
const CHOSEN = new Map();

// Puts a menu among the controls, and gives the index of its choice. Only a drawing of the page may call it.
function choose(id, label, options, usual = 0) {
  const kept = options.indexOf(CHOSEN.get(id));
  const index = kept < 0 ? usual : kept;
  if (options.length > 1) {
    const select = add(add(CONTROLS, 'label', '', label), 'select');
    select.id = id;
    options.forEach((option) => add(select, 'option', '', option));
    select.selectedIndex = index;
    select.onchange = () => {
      CHOSEN.set(id, options[select.selectedIndex]);
      CONTROLS.redraw();
      document.getElementById(id)?.focus({ preventScroll: true });
    };
  }
  return index;
}

// Draws the page now, and again whenever a menu changes.
function page(draw) {
  CONTROLS.redraw = () => {
    const scrolled = window.scrollY;
    ROOT.querySelectorAll('.chart').forEach((element) => echarts.dispose(element));
    CONTROLS.replaceChildren();
    ROOT.replaceChildren();
    draw(ROOT);
    window.scrollTo(0, scrolled);
  };
  CONTROLS.redraw();
}

const chosenOf = (all) => all[choose('cohort', 'Cohort', all.map((each) => each.name))];

function layOut(forPaper) {
  document.body.classList.toggle('paper', forPaper);
  document.querySelectorAll('details.short').forEach((details) => {
    if (forPaper) details.fill();
    details.open = forPaper || details.shown();
  });
  document.querySelectorAll('.chart').forEach((element) => {
    const drawn = echarts.getInstanceByDom(element);
    drawn.dispatchAction({ type: 'updateAxisPointer', currTrigger: 'leave' });
    drawn.fit();
    // No animation frame comes before the page is printed.
    drawn.getZr().refreshImmediately();
  });
}
addEventListener('beforeprint', () => layOut(true));
addEventListener('afterprint', () => layOut(false));
