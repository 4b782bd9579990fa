// The tables of UEs. A column's label, in lower case, is its name in the filter.

const RNTI_COLUMN = {label: 'RNTI', key: 'rnti', unit: ''};
const CONTROL_COLUMNS = [
  RNTI_COLUMN,
  {label: 'Sent', key: 'codewords', unit: 'codewords'},
  {label: 'ACK', key: 'ackPercent', unit: '%', decimals: 1},
  {label: 'NACK', key: 'nackPercent', unit: '%', decimals: 1},
  {label: 'DTX', key: 'dtxPercent', unit: '%', decimals: 1, flagged: ue => ue.dtxPercent >= 50},
  {label: 'Retx', key: 'retransmitted', unit: ''},
  {label: 'Drops', key: 'dropped', unit: '', flagged: ue => ue.dropped > 0},
  {label: 'SRs', key: 'requests', unit: ''},
  {label: 'CQI', key: 'cqi', unit: '', decimals: 1},
  {label: 'SNR', key: 'snrDb', unit: 'dB', decimals: 1},
  {label: 'SRS', key: 'srsSnrDb', unit: 'dB', decimals: 1},
  {label: 'Timing', key: 'timingUs', unit: 'µs', decimals: 2},
  {label: 'Doppler', key: 'dopplerHz', unit: 'Hz', flagged: ue => ue.fast},
];
const PUSCH_COLUMNS = [
  RNTI_COLUMN,
  {label: 'Grants', key: 'grants', unit: ''},
  {label: 'Missed', key: 'missedGrants', unit: '', flagged: ue => 2 * ue.missedGrants >= ue.grants},
  {label: 'Blocks', key: 'blocks', unit: 'good'},
  {label: 'BLER', key: 'blerPercent', unit: '%', decimals: 1, flagged: ue => ue.blerPercent >= 50},
  {label: 'Bytes', key: 'bytes', unit: ''},
  {label: 'Rate', key: 'throughputKbps', unit: 'kbit/s', decimals: 1},
  {label: 'MCS', key: 'mcs', unit: '', decimals: 1},
  {label: 'PUSCH', key: 'puschSnrDb', unit: 'SNR, dB', decimals: 1},
];

const COMPARISONS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
};

/** Returns a test that a UE is one of the RNTIs named and meets every condition, or null if the text makes no sense. */
function parseFilter(text) {
  const rntis = [];
  const conditions = [];
  const words = text.toLowerCase().replaceAll('−', '-').replace(/\s*([<>]=?|=)\s*/g, '$1').match(/[^\s,%]+/g) ?? [];
  for (const word of words) {
    const [, label, sign, limit] = word.match(/^([a-z]+)([<>]=?|=)(-?\d*\.?\d+)$/) ?? [];
    const column = [...CONTROL_COLUMNS, ...PUSCH_COLUMNS].find(one => one.label.toLowerCase() === label);
    if (column) {
      conditions.push(ue => ue[column.key] != null && COMPARISONS[sign](ue[column.key], Number(limit)));
    } else if (word === 'fast') {
      conditions.push(ue => ue.fast);
    } else if (/^\d+$/.test(word)) {
      rntis.push(ue => String(ue.rnti).startsWith(word));
    } else if (/^0x[\da-f]+$/.test(word)) {
      rntis.push(ue => ue.rnti === Number(word));
    } else {
      return null;
    }
  }
  return ue => (rntis.length === 0 || rntis.some(test => test(ue))) && conditions.every(test => test(ue));
}

class UeTable {
  #ues = [];
  #chosen = null;
  #key = 'rnti';
  #descending = false;
  #columns;
  #head;
  #body;
  #count;

  constructor(tableId, countId, columns, choose) {
    this.#columns = columns;
    this.#head = byId(tableId).tHead;
    this.#body = byId(tableId).tBodies[0];
    this.#count = byId(countId);
    this.#head.append(element('tr', '', ...columns.map(column => this.#heading(column))));
    byId('filter').addEventListener('input', () => this.#draw());
    this.#body.addEventListener('click', event => choose(Number(event.target.closest('tr').dataset.rnti)));
    this.#body.addEventListener('keydown', ({key, target}) => {
      const row = {Enter: target, ArrowUp: target.previousSibling, ArrowDown: target.nextSibling}[key];
      row?.focus();
      row?.click();
    });
  }

  show(ues) {
    this.#ues = ues;
    this.#draw();
  }

  mark(rnti) {
    this.#chosen = String(rnti);
    for (const row of this.#body.rows) {
      const chosen = row.dataset.rnti === this.#chosen;
      row.setAttribute('aria-current', chosen);
      row.tabIndex = chosen ? 0 : -1;
    }
    // The keyboard must reach a table that lacks the chosen UE too.
    if (!this.#body.querySelector('[aria-current="true"]')) this.#body.rows[0]?.setAttribute('tabindex', 0);
  }

  #heading({label, key, unit}) {
    const button = element('button', '', element('span', 'label', label), element('span', 'note', unit));
    const heading = element('th', '', button);
    heading.dataset.key = key;
    heading.addEventListener('click', () => {
      this.#descending = this.#key === key && !this.#descending;
      this.#key = key;
      this.#draw();
    });
    return heading;
  }

  #draw() {
    const filter = parseFilter(byId('filter').value);
    const shown = this.#ues.filter(ue => filter?.(ue)).sort((a, b) => this.#compare(a[this.#key], b[this.#key]));
    const focused = this.#body.contains(document.activeElement);
    byId('filter').setAttribute('aria-invalid', filter === null);
    this.#count.textContent = filter === null
      ? 'Filter by RNTIs, by a column as in snr<3, or by the word fast'
      : `${figure(shown.length)} of ${figure(this.#ues.length)}`;
    for (const heading of this.#head.rows[0].cells) {
      heading.ariaSort = heading.dataset.key !== this.#key ? null : this.#descending ? 'descending' : 'ascending';
    }
    this.#body.replaceChildren(...shown.map(ue => this.#row(ue)));
    this.mark(this.#chosen);
    if (focused) this.#body.querySelector('[aria-current="true"]')?.focus({preventScroll: true});
  }

  /** A UE without the figure comes last in either direction. */
  #compare(a, b) {
    if (a == null || b == null) return (a == null) - (b == null);
    return this.#descending ? b - a : a - b;
  }

  #row(ue) {
    const cells = this.#columns.map(({key, decimals, flagged}) =>
      element('td', flagged?.(ue) ? 'flagged' : '', key === 'rnti' ? String(ue.rnti) : figure(ue[key], decimals)));
    const row = element('tr', '', ...cells);
    row.dataset.rnti = ue.rnti;
    row.title = `RNTI 0x${ue.rnti.toString(16)}${ue.fast ? ', at high speed' : ''}`;
    return row;
  }
}
