// One UE over time. A bin is [index, ACKs, NACKs, DTXs, SRs, SNR, CQI, timing, Doppler].

const COUNTS = [['ACK', 'green'], ['NACK', 'amber'], ['DTX', 'red'], ['SR', 'grey']];
const MEANS = [
  {name: 'SNR\ndB', colourName: 'blue', step: 5},
  {name: 'CQI', colourName: 'green', step: 5},
  {name: 'Timing\nµs', colourName: 'violet', step: 1},
  {name: 'Doppler\nHz', colourName: 'amber', step: 100},
];
const LANES_HEIGHT = 330;
const LANE_GAP = 19;

const binColumn = (bins, index) => bins.filter(bin => bin[index] != null).map(bin => [bin[0], bin[index]]);

/** Returns the first TTI of each bin. */
function binTtis({firstTti, lastTti, binSubframes}) {
  return Array.from({length: Math.floor((lastTti - firstTti) / binSubframes) + 1}, (_, bin) => firstTti + bin * binSubframes);
}

function showTimeline(run, ue) {
  byId('timeline-title').textContent = ue ? `Timeline of RNTI ${ue.rnti}` : 'Timeline';
  if (!ue?.timeline) return plotNothing('timeline', ue ? '' : 'No UE had an occasion');
  plotLanes('timeline', run, ue.timeline, COUNTS,
    MEANS.map((mean, i) => ({...mean, data: binColumn(ue.timeline, 1 + COUNTS.length + i)})));
}

/** Stacks the counts, which are the bins' first columns, in one lane, and gives each trace a lane below it. */
function plotLanes(id, run, bins, counts, traces) {
  byId(`${id}-note`).textContent = run.binSubframes > 1 ? `In bins of ${figure(run.binSubframes)} subframes` : '';
  const ttis = binTtis(run);
  const lanes = [{name: 'Count', step: 1}, ...traces];
  const pitch = LANES_HEIGHT / lanes.length;
  const bars = counts.map(([name, colourName], i) => ({
    type: 'bar', name, stack: 'counts', color: colour(colourName), barCategoryGap: '15%', barMinWidth: 2, barMaxWidth: 14,
    data: binColumn(bins, 1 + i),
  }));
  const lines = traces.map(({name, colourName, data}, i) =>
    line(name.replace('\n', ', '), colourName, data, {
      xAxisIndex: i + 1, yAxisIndex: i + 1, showSymbol: true, showAllSymbol: true, symbol: 'circle', symbolSize: 3,
      lineStyle: {width: 1},
    }));
  plot(id, {
    legend: {data: counts.map(([name]) => name)},
    tooltip: {trigger: 'axis'},
    axisPointer: {link: [{xAxisIndex: 'all'}]},
    grid: lanes.map((_, i) => ({left: 92, right: 14, top: 28 + pitch * i, height: pitch - LANE_GAP})),
    xAxis: lanes.map((_, i) => axis('TTI', {
      type: 'category', data: ttis, gridIndex: i, show: i === lanes.length - 1, splitLine: {show: false},
      axisLabel: {interval: Math.floor(ttis.length / 6)},
    })),
    yAxis: lanes.map(({name, step}, i) => axis(name, {
      gridIndex: i, nameRotate: 0, nameGap: 44, interval: Number.MAX_SAFE_INTEGER,
      min: ({min}) => (i > 0 && Number.isFinite(min) ? step * Math.floor(min / step) : 0),
      max: ({min, max}) => (Number.isFinite(max) ? step * Math.max(Math.ceil(max / step), Math.floor(min / step) + 1) : step),
    })),
    series: [...bars, ...lines],
  });
}
