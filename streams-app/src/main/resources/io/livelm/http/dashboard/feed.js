// Keeps a transcript up to date: its past from the service, and its present from a WebSocket.
import { get, post, repeat, url } from "./api.js";
import { unpack } from "./words.js";

const size = (summary) => summary.tokens + summary.oovs;

/** The answer, with the words of each repair found. */
async function placed(answer) {
  const { text, words, repairs } = answer;
  if (!repairs?.length) return answer;
  return { ...answer, repairs: await post("repairs", { text, repairs, words: words.map(({ word }) => word) }) };
}

/** Opens the document's stream, again whenever it breaks. Resolves once the first try is over. */
function listen(id, { onOpen, onAnswer }, signal) {
  const address = url(`v1/documents/${encodeURIComponent(id.document)}/stream`, { user: id.user });
  address.protocol = address.protocol.replace("http", "ws");
  return new Promise((tried) => {
    let socket;
    let wait = 500;
    function connect() {
      if (signal.aborted) return;
      socket = new WebSocket(address);
      socket.onmessage = ({ data }) => onAnswer(JSON.parse(data));
      socket.onopen = () => {
        wait = 500;
        onOpen();
        tried();
      };
      socket.onclose = () => {
        setTimeout(connect, (wait = Math.min(2 * wait, 8000)));
        tried();
      };
    }
    signal.addEventListener("abort", () => socket?.close());
    setTimeout(tried, 2000);
    connect();
  });
}

/**
 * Fills `transcript` with about the last `limit` words of a document, and adds those that come.
 * `onSummary` gets its summary every few seconds, or null while there is no such document.
 * Returns a function that takes in an answer which came another way.
 */
export function follow(id, transcript, { limit, onSummary }, signal) {
  let generation = -1;
  let stale = true;
  /** Answers that came while the past was being loaded. */
  let held = null;
  let previous = null;
  let loaded = null;
  let queue = Promise.resolve();
  let latest = null;

  function take(answer) {
    if (held) return void held.push(answer);
    if (answer.generation < generation || answer.kind === "ERASE" || signal.aborted) return;
    if (answer.generation > generation) transcript.replace([]);
    generation = answer.generation;
    const tooLong = transcript.words.length > 1.2 * limit + 2000;
    if (tooLong || !transcript.add({ ...answer, position: answer.words[0]?.position })) stale = true;
  }

  /** Answers keep their order while one waits for its repairs to be placed. */
  function receive(answer) {
    if (answer.kind === "PARTIAL" || answer.kind === "FINAL") latest = answer;
    const overtaken = () => answer.kind === "PARTIAL" && answer !== latest;
    queue = queue.then(async () => overtaken() || take(await placed(answer))).catch(() => (stale = true));
  }

  async function load() {
    stale = false;
    held = [];
    try {
      const { summary, segments } = await get("transcript", { ...id, limit });
      if (summary || transcript.words.length > 0) transcript.replace(segments.map((each) => ({ ...each, words: each.words.map(unpack) })));
      generation = summary?.generation ?? -1;
      return (loaded = summary);
    } catch (error) {
      stale = true;
      throw error;
    } finally {
      const answers = held;
      held = null;
      answers.forEach(take);
    }
  }

  /** Whether the document was erased, or had words a while ago that the stream has not brought. */
  function disagrees(summary) {
    if (!summary) return transcript.words.length > 0;
    if (summary.generation > generation || (previous && summary.generation !== previous.generation)) return true;
    const missing = previous && size(previous) > transcript.origin + transcript.words.length;
    return missing && size(previous) !== (loaded && size(loaded));
  }

  const tried = listen(id, { onOpen: () => (stale = true), onAnswer: receive }, signal);
  repeat(signal, 1500, async () => {
    await tried;
    let summary = stale ? null : (await get("summary", id)).summary;
    if (stale || disagrees(summary)) summary = await load();
    previous = summary;
    if (!signal.aborted) onSummary(summary);
  });
  return receive;
}
