// Written by specc doc. The search box, and the choice of light or dark.
"use strict";

const MOST_RESULTS = 50;
const root = document.documentElement;

// A browser may refuse storage to pages that are opened from disk.
function storedTheme() {
  try {
    return localStorage.getItem("specc-theme");
  } catch {
    return null;
  }
}

function storeTheme(theme) {
  try {
    localStorage.setItem("specc-theme", theme);
  } catch {
    // The choice then lasts until the page is left.
  }
}

function isDark() {
  const { theme } = root.dataset;
  return theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
}

function setUpTheme() {
  const button = document.getElementById("theme");
  button.textContent = isDark() ? "Light" : "Dark";
  button.hidden = false;
  button.addEventListener("click", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    button.textContent = isDark() ? "Light" : "Dark";
    storeTheme(root.dataset.theme);
  });
}

// Lower is better, and -1 is no match.
function rank(entry, words) {
  const name = entry.name.toLowerCase();
  const everything = `${name} ${entry.id ?? ""} ${entry.about ?? ""}`.toLowerCase();
  if (!words.every((word) => everything.includes(word))) {
    return -1;
  }
  const query = words.join("");
  const own = name.slice(name.lastIndexOf(".") + 1);
  const tests = [
    name === query || name.endsWith(`.${query}`),
    own.startsWith(query),
    own.includes(query),
    words.every((word) => name.includes(word)),
    true,
  ];
  return 2 * tests.indexOf(true) + (entry.isPart ? 1 : 0);
}

function find(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = [];
  for (const entry of SEARCH_INDEX) {
    const place = rank(entry, words);
    if (place >= 0) {
      found.push({ entry, place });
    }
  }
  found.sort((a, b) => a.place - b.place || a.entry.name.length - b.entry.name.length);
  return found.map(({ entry }) => entry);
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function resultRow(entry, index) {
  const link = Object.assign(document.createElement("a"), { href: entry.href, tabIndex: -1 });
  link.append(element("code", entry.name), element("span", entry.kind, "kind"));
  if (entry.about) {
    link.append(element("small", entry.about));
  }
  const row = Object.assign(document.createElement("li"), { id: `result:${index}`, role: "option" });
  row.append(link);
  return row;
}

class Search {
  input = document.getElementById("search");
  list = document.getElementById("results");
  rows = [];
  chosen = 0;

  listen() {
    this.input.hidden = false;
    this.input.addEventListener("input", () => this.show());
    this.input.addEventListener("focus", () => this.show());
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    document.addEventListener("click", (event) => event.target === this.input || this.setOpen(false));
    document.addEventListener("keydown", (event) => {
      if (event.key === "/" && event.target !== this.input) {
        event.preventDefault();
        this.input.select();
      }
    });
  }

  setOpen(isOpen) {
    this.list.hidden = !isOpen;
    this.input.ariaExpanded = String(isOpen);
  }

  show() {
    const query = this.input.value.trim();
    const found = query ? find(query) : [];
    this.rows = found.slice(0, MOST_RESULTS).map(resultRow);
    this.list.replaceChildren(...this.rows);
    if (found.length === 0) {
      this.list.append(element("li", "Nothing matches.", "note"));
    } else if (found.length > MOST_RESULTS) {
      this.list.append(element("li", `${found.length - MOST_RESULTS} more match.`, "note"));
    }
    this.setOpen(query !== "");
    this.choose(0);
  }

  choose(index) {
    this.chosen = (index + this.rows.length) % this.rows.length || 0;
    for (const [at, row] of this.rows.entries()) {
      row.ariaSelected = String(at === this.chosen);
    }
    this.input.setAttribute("aria-activedescendant", this.rows[this.chosen]?.id ?? "");
    this.rows[this.chosen]?.scrollIntoView({ block: "nearest" });
  }

  onKey(event) {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      this.choose(this.chosen + (event.key === "ArrowDown" ? 1 : -1));
    } else if (event.key === "Enter" && !event.isComposing) {
      this.rows[this.chosen]?.firstChild.click();
    } else if (event.key === "Escape" || event.key === "Tab") {
      this.setOpen(false);
    }
  }
}

// On a narrow screen the lists of pages stand above the content, and would push it out of sight.
function foldLists() {
  const narrow = matchMedia("(max-width: 52rem)");
  function fold() {
    for (const list of document.querySelectorAll("nav details")) {
      list.open = !narrow.matches;
    }
  }
  narrow.addEventListener("change", fold);
  fold();
}

// This runs before the page is drawn, so that it does not flash in the other theme.
if (storedTheme()) {
  root.dataset.theme = storedTheme();
}
document.addEventListener("DOMContentLoaded", () => {
  foldLists();
  setUpTheme();
  new Search().listen();
});
