// Talks to the service, and keeps asking when it does not answer.

// Without any name and password that the address has, which fetch would refuse.
const BASE = location.origin + location.pathname;
const PATIENCE = 20_000;

export function url(path, parameters = {}) {
  const address = new URL(path, BASE);
  for (const [name, value] of Object.entries(parameters)) {
    if (value != null) address.searchParams.set(name, value);
  }
  return address;
}

/** The status and the JSON of any answer. Throws if there is none. */
export async function request(address, options = {}) {
  let response;
  try {
    response = await fetch(address, { ...options, signal: AbortSignal.timeout(PATIENCE) });
  } catch {
    throw new Error("The service does not answer.");
  }
  const body = await response.json().catch(() => null);
  if (response.status === 401) throw new Error("The token is missing or wrong. Reload to enter it.");
  if (body == null) throw new Error(`The service’s answer cannot be read (${response.status}).`);
  return { ok: response.ok, body };
}

async function call(route, parameters, options) {
  const { ok, body } = await request(url(`internal/dashboard/${route}`, parameters), options);
  if (!ok) throw new Error(`The service says: ${body.error}.`);
  return body;
}

export const get = (route, parameters) => call(route, parameters);
export const post = (route, body) => call(route, {}, { method: "POST", body: JSON.stringify(body) });

const problems = new Map();

function report(source, error) {
  if (error) problems.set(source, error.message);
  else problems.delete(source);
  const [message] = problems.values();
  const banner = document.getElementById("problem");
  const text = message ? `${message} What is shown may be out of date. Trying again…` : "";
  if (banner.textContent !== text) banner.textContent = text;
  banner.hidden = !message;
}

/**
 * Runs `task` now and then every `interval` milliseconds, never twice at once, until `signal`
 * aborts. It rests while the page is hidden, and after a slow answer for three times as long as
 * that took. A failure is shown until the task succeeds. Returns a function that runs it early.
 */
export function repeat(signal, interval, task) {
  let timer;
  let running = false;
  let again = false;

  async function run() {
    clearTimeout(timer);
    again = running;
    if (running || signal.aborted || document.hidden) return;
    running = true;
    const start = performance.now();
    const error = await task().then(() => null, (failure) => failure);
    running = false;
    if (signal.aborted) return;
    report(task, error);
    const rest = error ? 2000 : Math.max(interval, 3 * (performance.now() - start));
    if (again) run();
    else if (rest < Infinity) timer = setTimeout(run, rest);
  }

  document.addEventListener("visibilitychange", run, { signal });
  signal.addEventListener("abort", () => report(task, null));
  queueMicrotask(run);
  return run;
}
