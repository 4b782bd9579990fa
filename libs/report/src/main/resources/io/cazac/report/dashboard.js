// Asks the server for its state every second. The page follows the newest run until the user picks one.

const REFRESH_MS = 1000;
const PATIENCE_MS = 10000;

const page = new RunPage({live: true, onChoice: refresh});
let latestRequest = 0;
let timer;

function serviceTile({name, running, lagRecords, latencyMs, subframesPerSecond}) {
  const notes = [
    subframesPerSecond != null && `${figure(subframesPerSecond)} subframes/s`,
    lagRecords != null && `lag ${figure(lagRecords)} records`,
  ].filter(Boolean);
  const made = running === false
    ? tile(name, 'not running', notes.at(-1), lagRecords > 0 ? 'bad' : '')
    : tile(`${name} latency`, figure(latencyMs, 0, ' ms'), notes.join(', '), running || subframesPerSecond ? 'good' : '');
  made.dataset.service = name;
  return made;
}

function showState({runs, services, trouble, run}) {
  fillSelect(byId('runs'), [['', 'the newest'], ...runs.map(({key, status}) => [key, `${key} (${status})`])],
    runs.some(({key}) => key === byId('runs').value) ? byId('runs').value : '');
  byId('services').replaceChildren(...services.map(serviceTile));
  document.body.classList.toggle('no-run', !run);
  if (run) {
    page.show(run);
  } else {
    showVerdict({level: '', headline: 'Waiting for a run', evidence: 'Results appear here as soon as they are on the topics.'});
  }
  if (trouble) showVerdict({level: 'bad', headline: 'Kafka does not answer', evidence: trouble});
}

async function fetchState() {
  const query = new URLSearchParams({run: byId('runs').value, rnti: page.rnti ?? ''});
  try {
    const answer = await fetch(`state?${query}`, {signal: AbortSignal.timeout(PATIENCE_MS)});
    return answer.ok ? await answer.json() : null;
  } catch {
    return null;
  }
}

async function refresh() {
  clearTimeout(timer);
  const request = ++latestRequest;
  const rnti = page.rnti;
  const state = await fetchState();
  if (request !== latestRequest) return;
  timer = setTimeout(refresh, REFRESH_MS);
  if (state) {
    showState(state);
    if (page.rnti !== rnti) refresh();
  } else {
    showVerdict({level: '', headline: 'The dashboard has stopped', evidence: 'This is the last that it showed. The page keeps trying.'});
  }
}

byId('run-choice').hidden = false;
byId('services').hidden = false;
byId('runs').addEventListener('change', refresh);
document.body.classList.add('no-run');
refresh();
