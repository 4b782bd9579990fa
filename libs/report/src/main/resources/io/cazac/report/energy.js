// One RB's energy by cyclic shift and cover. An expected UE is [shift, RNTI, resource, heard].

const ENERGY_RANGE_DB = 30;
const HEAT = ['#141b34', '#27407c', '#1f7a9c', '#2fb08b', '#a8d64a', '#fbe85a'];
const RESOURCE_NAMES = {ACK: 'ACK', SR: 'SR', REPORT: 'CQI/RI'};

class EnergyView {
  #pictures = [];
  #rnti = null;

  /** What the user has picked. Until then the view finds the chosen UE. */
  #tti = null;
  #rb = null;

  constructor(live) {
    this.live = live;
    byId('energy-tti').addEventListener('change', ({target}) => this.#pick(Number(target.value), this.#rb));
    byId('energy-rb').addEventListener('change', ({target}) =>
      this.#pick(live ? this.#tti : Number(byId('energy-tti').value), Number(target.value)));
  }

  show(pictures, rnti) {
    const same = rnti === this.#rnti;
    this.#pictures = pictures;
    this.#rnti = rnti;
    this.#pick(same ? this.#tti : null, same ? this.#rb : null);
  }

  #pick(tti, rb) {
    this.#tti = this.#pictures.some(picture => picture.tti === tti) ? tti : null;
    this.#rb = rb;
    const places = this.#pictures
      .filter(picture => this.#tti === null || picture.tti === this.#tti)
      .flatMap(picture => picture.maps.map(map => ({picture, map, merit: this.#merit(map)})));
    const best = places.reduce((a, b) => (b.merit >= a.merit ? b : a), places[0]);
    fillSelect(byId('energy-tti'), this.#pictures.map(({tti}) => [tti, tti]), best?.picture.tti);
    fillSelect(byId('energy-rb'), (best?.picture.maps ?? []).map(({rb}) => [rb, rb]), best?.map.rb);
    if (best) this.#draw(best.map); else plotNothing('energy', 'No PUCCH was due in the subframes that were sampled');
  }

  /** Prefers the RB that was picked, then one with the chosen UE, then the fullest or, live, the latest. */
  #merit(map) {
    const marks = map.rows.flatMap(row => row.expected);
    const heard = marks.filter(mark => mark[3]).length;
    return 1e4 * (map.rb === this.#rb) + 1e3 * marks.some(mark => mark[1] === this.#rnti) + (this.live ? 0 : heard);
  }

  #draw({rows}) {
    const top = Math.max(...rows.flatMap(row => row.powerDb));
    const mixed = new Set(rows.map(row => row.layout)).size > 1;
    const rowName = ({layout, cover}) => (cover < 0 ? layout : `${mixed ? `${layout}\n` : ''}cover ${cover}`);
    const cells = rows.flatMap((row, y) => row.powerDb.map((level, shift) =>
      this.#cell(shift, y, level - top, row.expected.filter(mark => mark[0] === shift))));
    plot('energy', {
      title: {
        text: 'First slot. A filled label is a UE that was heard there; a plain one was expected, or may have sent an SR.',
        bottom: 3, padding: 0, textStyle: {color: colour('muted'), fontSize: 11, fontWeight: 400},
      },
      grid: {left: 4, right: 64, top: 4, bottom: 42, containLabel: true},
      tooltip: {formatter: ({data}) => data.note},
      xAxis: axis('Cyclic shift', {type: 'category', data: [...Array(12).keys()], splitLine: {show: false}, nameGap: 22}),
      yAxis: axis('', {type: 'category', data: rows.map(rowName), inverse: true, splitLine: {show: false}}),
      visualMap: {
        min: -ENERGY_RANGE_DB, max: 0, right: 0, top: 0, itemWidth: 10, itemHeight: 160, inRange: {color: HEAT},
        text: ['0 dB', `−${ENERGY_RANGE_DB} dB`], textStyle: {color: colour('muted'), fontSize: 11}, hoverLink: false,
      },
      series: [{type: 'heatmap', data: cells, itemStyle: {borderColor: colour('card'), borderWidth: 2}}],
    });
  }

  #cell(shift, y, levelDb, marks) {
    const notes = marks.map(([, rnti, resource, heard]) =>
      `RNTI ${rnti}, ${RESOURCE_NAMES[resource]}: ${heard ? 'heard' : 'not heard'}`);
    const cell = {
      value: [shift, y, Math.max(levelDb, -ENERGY_RANGE_DB)],
      note: [`Shift ${shift}: ${figure(levelDb, 1, ' dB')}`, ...notes].join('\n'),
    };
    const mark = marks.find(one => one[3]) ?? marks[0];
    if (mark) {
      const [, rnti, resource, heard] = mark;
      cell.label = {
        show: true, formatter: `${rnti}\n${RESOURCE_NAMES[resource]}`, fontSize: 11, lineHeight: 13, padding: [2, 4], borderRadius: 4,
        fontWeight: rnti === this.#rnti ? 700 : 400,
        color: heard ? HEAT[0] : '#fff', backgroundColor: heard ? '#fff' : '#0005',
      };
    }
    return cell;
  }
}
