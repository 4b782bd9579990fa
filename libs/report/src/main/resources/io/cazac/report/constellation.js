// Equalised symbols, coloured by what the decoder read. A point is [I, Q, RNTI, meaning].

const CONSTELLATION_REACH = 1.5;
const MEANINGS = [
  {name: 'CQI, RI', texts: ['REPORT'], colourName: 'grey'},
  {name: 'SR alone', texts: ['SR'], colourName: 'blue'},
  {name: 'A, AA', texts: ['A', 'AA'], colourName: 'green'},
  {name: 'N, NN', texts: ['N', 'NN'], colourName: 'amber'},
  {name: 'AN', texts: ['AN'], colourName: 'violet'},
  {name: 'NA', texts: ['NA'], colourName: 'red'},
];

/** Plots one UE's points, or everyone's if the RNTI is null. */
function showConstellation(pictures, rnti) {
  const points = pictures.flatMap(picture => picture.points).filter(point => rnti === null || point[2] === rnti);
  if (points.length === 0) return plotNothing('constellation', 'Nothing was heard in the subframes that were sampled');
  const reach = {min: -CONSTELLATION_REACH, max: CONSTELLATION_REACH, interval: 0.5};
  const side = byId('constellation').clientHeight - 44;
  const series = MEANINGS.map(({name, texts, colourName}) => {
    const data = points.filter(point => texts.includes(point[3]));
    const crowded = data.length > 300;
    return {type: 'scatter', name, data, color: colour(colourName), symbolSize: crowded ? 3 : 5, progressive: 0,
      itemStyle: {opacity: crowded ? 0.45 : 0.75}};
  });
  plot('constellation', {
    legend: {orient: 'vertical', top: 'middle', left: side + 80},
    tooltip: {formatter: ({data, seriesName}) => `RNTI ${data[2]}: ${seriesName}`},
    grid: {left: 56, top: 6, width: side, height: side},
    xAxis: axis('In phase', {...reach, nameGap: 24}),
    yAxis: axis('Quadrature', {...reach, nameGap: 36}),
    series: series.filter(({data}) => data.length > 0),
  });
}
