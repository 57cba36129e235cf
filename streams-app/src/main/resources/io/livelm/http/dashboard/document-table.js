// The list of documents. The service searches, sorts and cuts it, so the page holds few rows.
import { get, repeat } from "./api.js";
import { el, fill, mount, refill } from "./dom.js";
import * as format from "./format.js";
import { badges, documentLink } from "./labels.js";

const ROWS = 15;
const MAX_OFFSET = 100_000;

const COLUMNS = {
  name: ["Document", (row) => [documentLink(row), " ", ...badges(row)]],
  words: ["Words", (row) => format.count(row.tokens + row.oovs)],
  perplexity: ["Perplexity", (row) => format.perplexity(row.perplexity)],
  recent: ["Recent", (row) => format.perplexity(row.recentPerplexity)],
  gain: ["Gain", (row) => format.percent(format.gain(row))],
  unknown: ["Unknown", (row) => format.finePercent(row.oovs / (row.tokens + row.oovs))],
  active: ["Last active", (row) => format.ago(row.timestamp)],
};

// It outlasts the view, so that coming back from a document finds the list as it was left.
const query = { search: "", show: "all", sort: "active", descending: true, offset: 0, limit: ROWS };

/** Gives `onList` each answer, which also has the counts of all documents. */
export function documentTable(parent, onList, signal) {
  const refs = mount(parent, "document-table");
  let matching = 0;

  const refresh = repeat(signal, 2000, async () => {
    const asked = { ...query };
    const list = await get("documents", asked);
    if (signal.aborted) return;
    matching = list.matching;
    if (asked.offset > 0 && list.page.length === 0) return change({});
    show(list, asked.offset);
    onList(list);
  });

  function change(changes) {
    Object.assign(query, { offset: 0 }, changes);
    showOrder();
    refresh();
  }

  function show({ page, total }, offset) {
    const cells = (row) => Object.values(COLUMNS).map(([, cell]) => el("td", cell(row)));
    refill(refs.rows, page.map((row) => el("tr", cells(row))));
    refs.empty.hidden = page.length > 0;
    refs.empty.textContent = total === 0 ? "No documents yet." : "No document matches.";
    refs.pager.hidden = matching <= ROWS;
    refs.range.textContent = `${format.count(offset + 1)}–${format.count(offset + page.length)} of ${format.count(matching)}`;
    refs.previous.ariaDisabled = !exists(offset - ROWS);
    refs.next.ariaDisabled = !exists(offset + ROWS);
  }

  const exists = (offset) => offset >= 0 && offset < Math.min(matching, MAX_OFFSET);
  const turn = (rows) => () => exists(query.offset + rows) && change({ offset: query.offset + rows });

  const headers = Object.entries(COLUMNS).map(([sort, [label]]) => {
    const button = el("button", { type: "button" }, label);
    button.onclick = () => change({ sort, descending: sort === query.sort ? !query.descending : sort !== "name" });
    return { sort, cell: el("th", { scope: "col" }, button) };
  });

  function showOrder() {
    for (const { sort, cell } of headers) {
      cell.ariaSort = sort !== query.sort ? null : query.descending ? "descending" : "ascending";
    }
  }

  fill(refs.head, headers.map(({ cell }) => cell));
  showOrder();
  refs.search.value = query.search;
  refs.show.value = query.show;
  refs.search.oninput = () => change({ search: refs.search.value });
  refs.show.onchange = () => change({ show: refs.show.value });
  refs.previous.onclick = turn(-ROWS);
  refs.next.onclick = turn(ROWS);
}
