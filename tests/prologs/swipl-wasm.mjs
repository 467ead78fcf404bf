#!/usr/bin/env node
// The npm package swipl-wasm as a command that takes the arguments of `swipl`.
//
// It has a file system of its own. That gets a copy of the working folder, and of the folder of each
// file that is named by its full path. What the Prolog writes there is copied back.

import fs from "node:fs";
import path from "node:path";
import SWIPL from "swipl-wasm";

const commandLine = process.argv.slice(2);
const folders = [process.cwd(), ...commandLine.filter(path.isAbsolute).map(path.dirname)];

function copyIn(inner, folder) {
  inner.mkdirTree(folder);
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) copyIn(inner, name);
    else inner.writeFile(name, fs.readFileSync(name));
  }
}

function copyBack(inner, folder) {
  for (const entry of inner.readdir(folder)) {
    const name = path.join(folder, entry);
    if (inner.isFile(inner.stat(name).mode)) fs.writeFileSync(name, inner.readFile(name));
  }
}

const input = fs.readFileSync(0).values();
const [output, errors] = [[], []];

function prepare({ FS }) {
  folders.forEach((folder) => copyIn(FS, folder));
  FS.chdir(process.cwd());
  process.on("exit", () => {
    folders.forEach((folder) => copyBack(FS, folder));
    fs.writeFileSync(1, Buffer.from(output));
    fs.writeFileSync(2, Buffer.from(errors));
  });
}

try {
  const swipl = await SWIPL({
    arguments: commandLine,
    preRun: [prepare],
    stdin: () => input.next().value ?? null,
    stdout: (byte) => output.push(byte),
    stderr: (byte) => errors.push(byte),
  });
  swipl.prolog.call("current_prolog_flag(toplevel_goal, Goal), (Goal == default -> prolog ; Goal)");
} catch (thrown) {
  // This is how halt/1 arrives.
  if (thrown.name !== "ExitStatus") throw thrown;
  process.exitCode = thrown.status;
}
