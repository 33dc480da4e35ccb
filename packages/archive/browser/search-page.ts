// The script of the search page. After changing it or what it imports, run `npm run browser` in this package.
import { MANIFEST } from "../src/search/format.js";
import { type Answer, type Query, Searcher } from "../src/search/searcher.js";
import { hitElement } from "./hit.js";

const HITS_PER_PAGE = 10;
const TYPING_PAUSE_MS = 200;
const FIELDS = ["q", "channel", "type", "from", "to"] as const;

function find<Found extends Element>(selector: string, kind: new () => Found): Found {
  const element = document.querySelector(selector);
  if (element instanceof kind) return element;
  throw new Error(`the page has no ${selector}`);
}

/** Every file is loaded once. */
function openIndex(): Promise<Searcher> {
  const files = new Map<string, ReturnType<Response["json"]>>();
  const download = async (path: string) => {
    // The name of every other file changes with its content.
    const response = await fetch(path, { cache: path === MANIFEST ? "no-cache" : "force-cache" });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.json();
  };
  const opening = Searcher.open((path) => {
    const file = files.get(path) ?? download(path);
    files.set(path, file);
    return file;
  });
  // The first search reports the fault.
  opening.catch(() => {});
  return opening;
}

class SearchPage {
  readonly #form = find("form", HTMLFormElement);
  readonly #status = find("#status", HTMLElement);
  readonly #list = find("#hits", HTMLElement);
  readonly #more = find("#more", HTMLButtonElement);
  #index = openIndex();
  #answer: Answer | undefined;
  /** Counts searches, so that a slow one cannot replace the hits of a later one. */
  #turn = 0;
  #timer: number | undefined;

  start(): void {
    const given = new URLSearchParams(location.search);
    for (const name of FIELDS) this.#field(name).value = given.get(name) ?? "";
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.#search();
    });
    this.#form.addEventListener("input", () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => void this.#search(), TYPING_PAUSE_MS);
    });
    this.#more.addEventListener("click", () => void this.#showMore());
    if (!given.has("q")) this.#field("q").focus();
    void this.#search();
  }

  #field(name: (typeof FIELDS)[number]): HTMLInputElement | HTMLSelectElement {
    const selector = `[name=${name}]`;
    return name === "channel" || name === "type" ? find(selector, HTMLSelectElement) : find(selector, HTMLInputElement);
  }

  /** Reads the form, and keeps it in the address, for the back button and for sharing. */
  #query(): Query {
    const filled = FIELDS.map((name) => [name, this.#field(name).value]).filter(([, value]) => value !== "");
    const address = new URLSearchParams(filled);
    history.replaceState(null, "", filled.length > 0 ? `?${address}` : location.pathname);
    const { q = "", channel, type, from, to } = Object.fromEntries(address);
    return { text: q, channel, kinds: type?.split(" "), from, to };
  }

  async #search(isRetry = false): Promise<void> {
    clearTimeout(this.#timer);
    const turn = ++this.#turn;
    const query = this.#query();
    if (query.text.trim() === "") return this.#show("Type the words to find. A hit has all of them.");
    this.#status.textContent = "Searching…";
    try {
      const answer = await (await this.#index).search(query);
      const hits = await answer.hits(0, HITS_PER_PAGE);
      if (turn !== this.#turn) return;
      const elements = hits.map((hit) => hitElement(hit, answer.words));
      this.#show(describe(answer), answer, elements);
    } catch (error) {
      if (turn !== this.#turn) return;
      // The archive may have been rebuilt since this page was opened.
      this.#index = openIndex();
      if (!isRetry) return this.#search(true);
      this.#show(`The search index could not be loaded: ${error instanceof Error ? error.message : error}.`);
    }
  }

  async #showMore(): Promise<void> {
    const answer = this.#answer;
    const shown = this.#list.children.length;
    const hits = await answer?.hits(shown, HITS_PER_PAGE).catch(() => this.#search());
    if (!answer || !hits || answer !== this.#answer || shown !== this.#list.children.length) return;
    const elements = hits.map((hit) => hitElement(hit, answer.words));
    this.#list.append(...elements);
    this.#more.hidden = this.#list.children.length >= answer.listed;
    elements[0]?.querySelector("a")?.focus();
  }

  #show(status: string, answer?: Answer, hits: readonly Element[] = []): void {
    this.#answer = answer;
    this.#status.textContent = status;
    this.#list.replaceChildren(...hits);
    this.#more.hidden = hits.length >= (answer?.listed ?? 0);
  }
}

function describe({ total, listed }: Answer): string {
  if (total === 0) return "Nothing found. Try fewer words or filters.";
  if (total > listed) return `${total} results, of which the newest ${listed} are listed`;
  return total === 1 ? "1 result" : `${total} results`;
}

new SearchPage().start();
