import { readFrames, toDate } from "specc-runtime";
import { guestbook } from "./schemas.js";

const SVG = "http://www.w3.org/2000/svg";

const form = document.querySelector("form") as HTMLFormElement;
const author = document.querySelector("#author") as HTMLInputElement;
const text = document.querySelector("#text") as HTMLInputElement;
const pad = document.querySelector("#pad") as SVGElement;
const problem = document.querySelector("#problem") as HTMLElement;
const list = document.querySelector("ol") as HTMLElement;

function line(points: Iterable<guestbook.Point>): Element {
  const polyline = document.createElementNS(SVG, "polyline");
  polyline.setAttribute("points", Array.from(points, ({ x, y }) => `${x},${y}`).join(" "));
  return polyline;
}

function shown(mark: guestbook.MarkReader): Element | string {
  switch (mark.case) {
    case "text":
      return mark.value;
    case "doodle": {
      const picture = document.createElementNS(SVG, "svg");
      picture.append(line(mark.value));
      return picture;
    }
    case undefined:
      return "(a mark that this page does not know)";
  }
}

/** Reads what Rust wrote, a frame at a time, in place. */
async function refresh(): Promise<void> {
  const response = await fetch("entries");
  if (!response.ok || response.body === null) throw new Error(response.statusText);
  const items = [];
  for await (const bytes of readFrames(response.body)) {
    const entry = guestbook.Entry.reader(bytes);
    const item = document.createElement("li");
    item.title = toDate(entry.signedAt).toISOString();
    item.append(`${entry.author}: `, shown(entry.mark));
    items.push(item);
  }
  list.replaceChildren(...items);
}

/** Writes what Rust will read. `encode` throws if the entry breaks a rule of the schema. */
async function sign(mark: guestbook.Mark): Promise<void> {
  const body = guestbook.Entry.encode(guestbook.Entry.create({ author: author.value, mark }));
  const response = await fetch("entries", { method: "POST", body });
  problem.textContent = await response.text();
  await refresh();
}

function report(error: Error): void {
  problem.textContent = error.message;
}

form.onsubmit = (event) => {
  event.preventDefault();
  sign({ case: "text", value: text.value }).catch(report);
};

pad.onpointerdown = (down) => {
  const points: guestbook.Point[] = [];
  pad.setPointerCapture(down.pointerId);
  pad.onpointermove = (move) => {
    const { left, top } = pad.getBoundingClientRect();
    points.push({ x: Math.round(move.clientX - left), y: Math.round(move.clientY - top) });
    pad.replaceChildren(line(points));
  };
  pad.onlostpointercapture = () => {
    pad.onpointermove = null;
    pad.replaceChildren();
    sign({ case: "doodle", value: points }).catch(report);
  };
};

refresh().catch(report);
