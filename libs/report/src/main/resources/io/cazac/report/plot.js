// What the plots share. Tooltips are drawn on the canvas, so they too never parse text as markup.

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function chartAt(id) {
  let chart = echarts.getInstanceByDom(byId(id));
  if (!chart) {
    chart = echarts.init(byId(id));
    new ResizeObserver(() => chart.resize()).observe(byId(id));
  }
  return chart;
}

/** Replaces a plot, but keeps the series hidden that the user has turned off in its legend. */
function plot(id, option) {
  const chart = chartAt(id);
  const selected = chart.getOption()?.legend?.[0]?.selected ?? {};
  const textStyle = {color: colour('muted'), fontSize: 11};
  chart.setOption({
    ...option,
    animation: false,
    textStyle: {fontFamily: getComputedStyle(document.body).fontFamily},
    tooltip: {renderMode: 'richText', confine: true, textStyle: {fontSize: 12, lineHeight: 16}, ...option.tooltip},
    legend: option.legend && {top: 0, right: 0, itemWidth: 12, itemHeight: 8, textStyle, selected, ...option.legend},
  }, {notMerge: true});
}

function plotNothing(id, text) {
  plot(id, {title: {text, left: 'center', top: 'middle', textStyle: {color: colour('muted'), fontSize: 13, fontWeight: 400}}});
}

function axis(name, {axisLabel, ...rest} = {}) {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: {color: colour('muted'), fontSize: 11, lineHeight: 14},
    axisLine: {show: false},
    axisTick: {show: false},
    axisLabel: {color: colour('muted'), fontSize: 11, lineHeight: 14, hideOverlap: true, ...axisLabel},
    splitLine: {lineStyle: {color: colour('rule')}},
    ...rest,
  };
}

function line(name, colourName, data, {lineStyle, ...rest} = {}) {
  return {type: 'line', name, data, color: colour(colourName), showSymbol: false, lineStyle: {width: 1.5, ...lineStyle}, ...rest};
}
