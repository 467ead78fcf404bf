#!/usr/bin/env node
// The npm package trealla as a command: `trealla FILE... GOAL` consults the files and calls the goal.
// Its own file system gets a copy of the files in the working folder.

import fs from "node:fs";
import { load, Prolog } from "trealla";

const files = process.argv.slice(2, -1);
const goal = process.argv.at(-1);

await load();
const prolog = new Prolog();
for (const name of fs.readdirSync(".")) {
  prolog.fs.open(`/${name}`, { write: true, create: true }).write(fs.readFileSync(name));
}
prolog.wasi.setStdinBuffer(fs.readFileSync(0));

for (const query of [...files.map((name) => `consult('${name}')`), goal]) {
  const answer = await prolog.queryOnce(`${query}.`);
  process.stdout.write(answer.stdout ?? "");
  process.stderr.write(answer.stderr ?? "");
  if (answer.status !== "success") {
    console.error(`error: ${query}: ${answer.error?.toProlog() ?? "failed"}`);
    process.exitCode = 1;
  }
}
