#!/usr/bin/env -S node --liftoff-only
// The npm package scryer as a command: `scryer FILE... GOAL` consults the files and calls the goal.
// The goal may read standard input and the files of the working folder, if they have a term to a line.
// Without the flag above, Node spends five seconds on optimising the package.

import fs from "node:fs";
import { Atom, init, Prolog } from "scryer";

const files = process.argv.slice(2, -1);
const goal = process.argv.at(-1);

function lineFacts(name, source) {
  const fact = (line) => `file_line(${new Atom(name).toProlog()}, ${new Atom(line).toProlog()}).\n`;
  return fs.readFileSync(source, "utf8").split("\n").filter(Boolean).map(fact).join("");
}

await init();
const prolog = new Prolog();

// The machine stops if an exception leaves a query, or if a query is dropped before its end.
const solve = (query) => [...prolog.query(`${query}.`)];

const readable = fs.readdirSync(".").filter((name) => !files.includes(name));
const lines = lineFacts("user_input", 0) + readable.map((name) => lineFacts(name, name)).join("");
prolog.consultText(fs.readFileSync(new URL("scryer_streams.pl", import.meta.url), "utf8") + lines);
// Scryer has no length/2 or member/2 without this, and the tests' queries use them.
prolog.consultText(":- use_module(library(lists)).");
files.forEach((name) => prolog.consultText(fs.readFileSync(name, "utf8")));
solve(`catch((${goal} -> true ; write('error: failed')), Error, (write('error: '), writeq(Error))), fail`);
const printed = (stream) => solve(`printed_text(${stream}, Text)`)[0].bindings.Text.value;
process.stdout.write(printed("user_output"));
process.stderr.write(printed("user_error"));
