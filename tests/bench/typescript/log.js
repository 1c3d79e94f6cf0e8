// The access log of the Rust benchmark: the same fields, drawn from the same choices.

const PATHS = "/ /index.html /login /favicon.ico /css/site.css /img/logo-wide.png /api/v2/orders";

let state = 1;

/** A seeded whole number below `bound`. */
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}

function pick(words) {
  const choices = words.split(" ");
  return choices[below(choices.length)];
}

function entry() {
  const time = [24, 60, 60].map((bound) => String(below(bound)).padStart(2, "0")).join(":");
  const day = `${1 + below(28)}/${pick("Jan Mar Jun Sep Dec")}/${2000 + below(26)}`;
  return {
    address: [below(256), below(256), below(256), below(256)],
    identity: "-",
    user: pick("- guest admin backup crawler monitor"),
    date: `${day}:${time} +0${below(10)}00`,
    request: `${pick("GET GET POST PUT DELETE")} ${pick(PATHS)} HTTP/${pick("1.0 1.1 2")}`,
    code: Number(pick("200 200 204 301 404 500")),
    size: below(100_000_000),
  };
}

/** Through JSON, so that each string is in one piece, as one that was received is. */
export const entries = JSON.parse(JSON.stringify(Array.from({ length: 10_000 }, entry)));
