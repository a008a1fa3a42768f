import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import type { Library } from "./library";

interface Manifest {
  name: string;
  version: string;
  license: string;
}

/** What the extension needs at run time, which is what its script bundles. */
export function nodeLibraries(): Library[] {
  const listed = execFileSync("npm", ["ls", "--omit=dev", "--all", "--parseable", "--loglevel=error"], {
    encoding: "utf8",
  });
  const [, ...folders] = listed.trim().split(/\r?\n/);
  return folders.sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Manifest;
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const notices = texts.sort().map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
    return { name: `${name} ${version}`, url: undefined, licences: [license], notices };
  });
}
