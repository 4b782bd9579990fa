// The PUSCH and the PRACH. A bin of the PUSCH is [index, good, failed, missed, bytes, SNR].
// A preamble is [TTI, timing advance, index, delay, SNR].

const PUSCH_BYTES = 4;
const PUSCH_SNR = 5;
const LABELLED_PREAMBLES = 40;

function bitRate(kbps) {
  return kbps >= 1000 ? figure(kbps / 1000, 2, ' Mbit/s') : figure(kbps, kbps >= 100 ? 0 : 1, ' kbit/s');
}

function showDataTotals({cell, preambles}) {
  const pusch = !cell.grants ? [] : [
    tile('Uplink throughput', bitRate(cell.throughputKbps), `${figure(cell.bytes)} bytes`),
    tile('Good blocks', figure(cell.blocks), `from ${figure(cell.grants)} grants`),
    tile('BLER', figure(cell.blerPercent, 1, ' %'), 'of first attempts'),
    tile('Missed grants', figure(cell.missedGrants), 'nothing was sent'),
    tile('Mean PUSCH SNR', figure(cell.puschSnrDb, 1, ' dB'), `mean MCS ${figure(cell.mcs, 1)}`),
  ];
  const prach = preambles ? [tile('Preambles', figure(preambles.count), 'heard')] : [];
  byId('data-totals').replaceChildren(...pusch, ...prach);
  byId('data-totals').hidden = !cell.grants && !preambles;
  for (const card of document.querySelectorAll('.of-pusch')) card.hidden = !cell.grants;
  byId('prach').hidden = !preambles;
}

/** Returns [bin, kbit/s] for every bin. The last is as long as the run has got. */
function throughput(run, bins) {
  const bytes = new Map(binColumn(bins, PUSCH_BYTES));
  return binTtis(run).map((tti, bin) =>
    [bin, Math.round(8 * (bytes.get(bin) ?? 0) / Math.min(run.binSubframes, run.lastTti + 1 - tti))]);
}

function showPuschTimeline(run, ue) {
  if (!run.cell.grants) return;
  const bins = ue?.puschTimeline ?? [];
  byId('pusch-title').textContent = ue?.grants ? `PUSCH of RNTI ${ue.rnti}` : `PUSCH (none from RNTI ${ue?.rnti})`;
  plotLanes('pusch-timeline', run, bins, [['Good', 'green'], ['Failed', 'amber'], ['Missed', 'red']], [
    {name: 'SNR\ndB', colourName: 'blue', step: 5, data: binColumn(bins, PUSCH_SNR)},
    {name: 'UE\nkbit/s', colourName: 'violet', step: 100, data: throughput(run, bins)},
    {name: 'Cell\nkbit/s', colourName: 'green', step: 100, data: throughput(run, run.cell.puschTimeline ?? [])},
  ]);
}

function showPreambles({preambles, firstTti, lastTti}) {
  if (!preambles) return;
  const {count, latest} = preambles;
  const labelled = latest.length <= LABELLED_PREAMBLES;
  byId('prach-note').textContent = latest.length < count
    ? `The latest ${figure(latest.length)} of ${figure(count)}`
    : labelled ? 'Each is labelled with its index' : '';
  plot('preambles', {
    tooltip: {
      formatter: ({data: [tti, advance, index, delayUs, snrDb]}) => [
        `Preamble ${index} in TTI ${tti}`,
        `Timing advance: ${advance}`,
        `Round trip: ${figure(delayUs, 2, ' µs')}`,
        `SNR: ${figure(snrDb, 1, ' dB')}`,
      ].join('\n'),
    },
    grid: {left: 54, right: 24, top: 24, bottom: 40},
    xAxis: axis('TTI', {
      min: latest.length < count ? latest[0][0] : Math.min(firstTti, latest[0][0]),
      max: Math.max(lastTti, latest.at(-1)[0]),
      minInterval: 1,
      splitLine: {show: false},
      axisLabel: {formatter: String},
    }),
    yAxis: axis('Timing advance, 16 Ts', {nameGap: 38, minInterval: 1}),
    series: [{
      type: 'scatter', data: latest, color: colour('violet'), symbolSize: labelled ? 9 : 5,
      label: {show: labelled, position: 'top', formatter: '{@[2]}', color: colour('muted'), fontSize: 11},
      labelLayout: {hideOverlap: true},
    }],
  });
}
