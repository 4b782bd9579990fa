// The top of the page: the caption, the verdict and the cell's totals.

function showVerdict({level, headline, evidence, findings = []}, warnings = [], description = '') {
  byId('verdict').className = `card wide ${level}`;
  byId('headline').textContent = headline;
  byId('evidence').textContent = evidence;
  byId('description').textContent = description;
  fillList('findings', findings);
  fillList('warnings', warnings);
}

function showSummary(run) {
  const cell = run.cell;
  document.title = `cazac: ${run.name}`;
  byId('name').textContent = run.name;
  fillList('facts', run.facts);
  showVerdict(run.verdict, run.warnings, run.description);
  byId('totals').replaceChildren(
    tile('Subframes', figure(run.subframes), run.subframes ? `to TTI ${run.lastTti}` : ''),
    tile('UEs', figure(run.ues.length), `${figure(run.ues.filter(ue => ue.fast).length)} at high speed`),
    tile('ACK', figure(cell.ackPercent, 1, ' %'), `of ${figure(cell.codewords)} codewords`),
    tile('NACK', figure(cell.nackPercent, 1, ' %'), `DTX ${figure(cell.dtxPercent, 1, ' %')}`),
    tile('Retransmissions', figure(cell.retransmitted), `${figure(cell.dropped)} dropped`),
    tile('Scheduling requests', figure(cell.requests), 'heard'),
    tile(cell.grants ? 'Mean PUCCH SNR' : 'Mean SNR', figure(cell.snrDb, 1, ' dB'), `mean CQI ${figure(cell.cqi, 1)}`),
    tile('Mean timing', figure(cell.timingUs, 2, ' µs'), 'positive is late'));
}
