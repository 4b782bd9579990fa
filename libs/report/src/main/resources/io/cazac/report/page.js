// Ties the views to a run and to the UE that is chosen in the tables.

class RunPage {
  rnti = null;
  #run = null;
  #controlTable;
  #puschTable;
  #energy;

  /** A live page calls back when another UE is chosen, as it has only the chosen one's timeline. */
  constructor({live = false, onChoice = () => {}} = {}) {
    this.#energy = new EnergyView(live);
    const choose = rnti => {
      this.rnti = rnti;
      this.#drawPlots();
      onChoice();
    };
    this.#controlTable = new UeTable('ues', 'ue-count', CONTROL_COLUMNS, choose);
    this.#puschTable = new UeTable('pusch-ues', 'pusch-count', PUSCH_COLUMNS, choose);
    byId('constellation-own').addEventListener('change', () => this.#drawPlots());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#run && this.#drawPlots());
  }

  show(run) {
    this.#run = run;
    if (!run.ues.some(ue => ue.rnti === this.rnti)) {
      this.rnti = (run.ues.find(ue => ue.blocks) ?? run.ues.find(ue => ue.timingUs != null) ?? run.ues[0])?.rnti ?? null;
    }
    showSummary(run);
    showDataTotals(run);
    this.#controlTable.show(run.ues);
    this.#puschTable.show(run.ues.filter(ue => ue.grants));
    this.#drawPlots();
  }

  #drawPlots() {
    const run = this.#run;
    const ue = run.ues.find(one => one.rnti === this.rnti);
    this.#controlTable.mark(this.rnti);
    this.#puschTable.mark(this.rnti);
    showTimeline(run, ue);
    showPuschTimeline(run, ue);
    showPreambles(run);
    this.#energy.show(run.pictures, this.rnti);
    showConstellation(run.pictures, byId('constellation-own').checked ? this.rnti : null);
    showSpectrum(run.spectrum);
    showSounding(run, ue);
  }
}
