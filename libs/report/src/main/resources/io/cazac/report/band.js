// The two plots over frequency. An SRS subband is [first RB, mean SNR, latest SNR].

const SUBBAND_RBS = 4;
const RB_MHZ = 0.18;
const SPECTRUM_RANGE_DB = 90;
const ANTENNA_COLOURS = ['blue', 'green', 'violet', 'red'];

function rbAxis(bandwidthRbs) {
  return axis('Resource block', {min: 0, max: bandwidthRbs, minInterval: 1, splitLine: {show: false}});
}

function showSpectrum(spectrum) {
  if (!spectrum) return plotNothing('spectrum', 'No subframe with samples has been seen');
  const {bandwidthRbs, edgeRbs, antennas, peakDb} = spectrum;
  const trace = levels => levels.map((level, bin) =>
    [(bin + 0.5) * bandwidthRbs / levels.length, Math.max(level ?? -Infinity, -SPECTRUM_RANGE_DB)]);
  const region = (from, to) => [{name: 'PUCCH', xAxis: from}, {xAxis: to}];
  const markArea = {
    silent: true,
    itemStyle: {color: colour('amber'), opacity: 0.14},
    label: {position: 'top', color: colour('amber'), fontFamily: getComputedStyle(document.body).fontFamily, fontSize: 10, opacity: 1},
    data: edgeRbs > 0 ? [region(0, edgeRbs), region(bandwidthRbs - edgeRbs, bandwidthRbs)] : [],
  };
  const heading = rb => `RB ${Math.floor(rb)}, ${figure((rb - bandwidthRbs / 2) * RB_MHZ, 2, ' MHz')} from the centre`;
  plot('spectrum', {
    legend: {left: 'center'},
    tooltip: {
      trigger: 'axis',
      formatter: items =>
        [heading(items[0].data[0]), ...items.map(item => `${item.seriesName}: ${figure(item.data[1], 1, ' dB')}`)].join('\n'),
    },
    grid: {left: 50, right: 18, top: 30, bottom: 40},
    xAxis: rbAxis(bandwidthRbs),
    yAxis: axis('dB from the highest mean', {scale: true, nameGap: 34}),
    series: [
      line('Peak', 'grey', trace(peakDb), {lineStyle: {width: 1}}),
      ...antennas.map(({antenna, meanDb}) => line(
        `Antenna ${antenna}`, ANTENNA_COLOURS[antenna % ANTENNA_COLOURS.length], trace(meanDb),
        {lineStyle: {type: antenna < ANTENNA_COLOURS.length ? 'solid' : 'dashed'}})),
      {type: 'line', data: [], markArea},
    ],
  });
}

/** Returns a stair of the subbands' mean in one column, RB by RB as they may overlap, and broken where none lies. */
function stairs(subbands, column) {
  const byRb = [];
  for (const subband of subbands) {
    for (let rb = subband[0]; rb < subband[0] + SUBBAND_RBS; rb++) (byRb[rb] ??= []).push(subband[column]);
  }
  return Array.from(byRb, levels => (levels ? levels.reduce((a, b) => a + b) / levels.length : null))
    .flatMap((level, rb, all) => (rb === all.length - 1 || all[rb + 1] === null ? [[rb, level], [rb + 1, level]] : [[rb, level]]));
}

function showSounding(run, ue) {
  const cell = run.ues.flatMap(one => one.srs ?? []);
  byId('srs-title').textContent = ue?.srs ? `SRS of RNTI ${ue.rnti}` : ue ? `SRS (none from RNTI ${ue.rnti})` : 'SRS';
  if (cell.length === 0) return plotNothing('srs', 'No SRS was heard');
  plot('srs', {
    legend: {left: 'center'},
    tooltip: {trigger: 'axis', valueFormatter: value => figure(value, 1, ' dB')},
    grid: {left: 46, right: 14, top: 30, bottom: 40},
    xAxis: rbAxis(run.spectrum?.bandwidthRbs),
    yAxis: axis('SNR, dB', {scale: true, nameGap: 30, minInterval: 1, boundaryGap: ['15%', '10%']}),
    series: [
      line('Mean of all UEs', 'grey', stairs(cell, 1), {step: 'end', lineStyle: {type: 'dashed'}}),
      ...(ue?.srs ? [
        line('Mean', 'blue', stairs(ue.srs, 1), {step: 'end', lineStyle: {width: 2}, areaStyle: {opacity: 0.08, origin: 'start'}}),
        line('Latest', 'amber', stairs(ue.srs, 2), {step: 'end'}),
      ] : []),
    ],
  });
}
