// One UE over time. A bin is [index, ACKs, NACKs, DTXs, SRs, SNR, CQI, timing, Doppler].

const COUNTS = [['ACK', 'green'], ['NACK', 'amber'], ['DTX', 'red'], ['SR', 'grey']];
const MEANS = [
  {name: 'SNR\ndB', colourName: 'blue', step: 5},
  {name: 'CQI', colourName: 'green', step: 5},
  {name: 'Timing\nµs', colourName: 'violet', step: 1},
  {name: 'Doppler\nHz', colourName: 'amber', step: 100},
];

function showTimeline(run, ue) {
  byId('timeline-title').textContent = ue ? `Timeline of RNTI ${ue.rnti}` : 'Timeline';
  byId('timeline-note').textContent = run.binSubframes > 1 ? `In bins of ${figure(run.binSubframes)} subframes` : '';
  if (!ue?.timeline) return plotNothing('timeline', ue ? '' : 'No UE had an occasion');
  const binCount = Math.floor((run.lastTti - run.firstTti) / run.binSubframes) + 1;
  const ttis = Array.from({length: binCount}, (_, bin) => run.firstTti + bin * run.binSubframes);
  const column = index => ue.timeline.filter(bin => bin[index] != null).map(bin => [bin[0], bin[index]]);
  const lanes = [{name: 'Count', step: 1}, ...MEANS];
  const bars = COUNTS.map(([name, colourName], i) => ({
    type: 'bar', name, stack: 'counts', color: colour(colourName), barCategoryGap: '15%', barMinWidth: 2, barMaxWidth: 14,
    data: column(1 + i),
  }));
  const lines = MEANS.map(({name, colourName}, i) =>
    line(name.replace('\n', ', '), colourName, column(1 + COUNTS.length + i), {
      xAxisIndex: i + 1, yAxisIndex: i + 1, showSymbol: true, showAllSymbol: true, symbol: 'circle', symbolSize: 3,
      lineStyle: {width: 1},
    }));
  plot('timeline', {
    legend: {data: COUNTS.map(([name]) => name)},
    tooltip: {trigger: 'axis'},
    axisPointer: {link: [{xAxisIndex: 'all'}]},
    grid: lanes.map((_, i) => ({left: 92, right: 14, top: 28 + 66 * i, height: 47})),
    xAxis: lanes.map((_, i) => axis('TTI', {
      type: 'category', data: ttis, gridIndex: i, show: i === lanes.length - 1, splitLine: {show: false},
      axisLabel: {interval: Math.floor(binCount / 6)},
    })),
    yAxis: lanes.map(({name, step}, i) => axis(name, {
      gridIndex: i, nameRotate: 0, nameGap: 44, interval: Number.MAX_SAFE_INTEGER,
      min: ({min}) => (i > 0 && Number.isFinite(min) ? step * Math.floor(min / step) : 0),
      max: ({min, max}) => (Number.isFinite(max) ? step * Math.max(Math.ceil(max / step), Math.floor(min / step) + 1) : step),
    })),
    series: [...bars, ...lines],
  });
}
