// Text enters the page only through element() and textContent, so the user's words never become markup.

const byId = id => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function fillList(id, texts) {
  byId(id).replaceChildren(...texts.map(text => element('li', '', text)));
}

/** Gives a select its [value, text] options. One that the user may have open is left alone. */
function fillSelect(select, options, value) {
  if (select === document.activeElement && options.some(([one]) => String(one) === select.value)) return;
  select.replaceChildren(...options.map(([one, text]) => new Option(text, one)));
  select.value = value;
  select.disabled = options.length === 0;
}

const numberFormats = [0, 1, 2].map(
  digits => new Intl.NumberFormat('en', {minimumFractionDigits: digits, maximumFractionDigits: digits}));

function figure(value, decimals = 0, unit = '') {
  return value == null ? '–' : numberFormats[decimals].format(value).replace('-', '−') + unit;
}

function tile(label, value, note, level = '') {
  return element('div', `tile ${level}`,
    element('div', 'label note', label), element('div', 'figure', value), element('div', 'note', note));
}
