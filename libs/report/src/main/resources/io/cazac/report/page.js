// Ties the views to a run and to the UE that is chosen in the table.

class RunPage {
  rnti = null;
  #run = null;
  #table;
  #energy;

  /** A live page calls back when another UE is chosen, as it has only the chosen one's timeline. */
  constructor({live = false, onChoice = () => {}} = {}) {
    this.#energy = new EnergyView(live);
    this.#table = new UeTable(rnti => {
      this.rnti = rnti;
      this.#drawPlots();
      onChoice();
    });
    byId('constellation-own').addEventListener('change', () => this.#drawPlots());
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#run && this.#drawPlots());
  }

  show(run) {
    this.#run = run;
    if (!run.ues.some(ue => ue.rnti === this.rnti)) {
      this.rnti = (run.ues.find(ue => ue.timingUs != null) ?? run.ues[0])?.rnti ?? null;
    }
    showSummary(run);
    this.#table.show(run.ues);
    this.#drawPlots();
  }

  #drawPlots() {
    const run = this.#run;
    const ue = run.ues.find(one => one.rnti === this.rnti);
    this.#table.mark(this.rnti);
    showTimeline(run, ue);
    this.#energy.show(run.pictures, this.rnti);
    showConstellation(run.pictures, byId('constellation-own').checked ? this.rnti : null);
    showSpectrum(run.spectrum);
    showSounding(run, ue);
  }
}
