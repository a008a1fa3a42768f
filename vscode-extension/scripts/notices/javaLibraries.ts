import { unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import type { Library } from "./library";

/** The licences that Faultline may bundle, by how poms spell them. Any other stops the script. */
const LICENCES: [RegExp, string][] = [
  [/Apache.*\b2(\.0)?\b/i, "Apache-2.0"],
  [/(EPL|Eclipse Public).*1\.0/i, "EPL-1.0"],
  [/(EPL|Eclipse Public).*2\.0/i, "EPL-2.0"],
  [/(LGPL|Lesser).*2\.1/i, "LGPL-2.1-only"],
  [/BSD.3/i, "BSD-3-Clause"],
  [/\bMIT\b/, "MIT"],
];

/** These licences ask for a copyright line. */
const NEED_COPYRIGHT = ["BSD-3-Clause", "MIT"];

/** From the sources of the libraries whose jars carry none, by group. */
const COPYRIGHTS: Record<string, string> = {
  "org.antlr": "Copyright (c) 2012-2017 The ANTLR Project. All rights reserved.",
  "org.choco-solver": "Copyright (c) 1999, IMT Atlantique.",
  "org.ojalgo": "Copyright 1997-2026 Optimatika",
};

const LISTED = /^\s*((?:\(.+?\) )+)(.+) \(([^:\s]+):([^:\s]+):(\S+) - (.+)\)$/;

/** What the server needs at run time, which is what its jar bundles. */
export function javaLibraries(): Library[] {
  execFileSync(
    "mvn",
    [
      ["--batch-mode", "--quiet", "--file", "../pom.xml", "-Dquick", "compile"],
      [
        "org.codehaus.mojo:license-maven-plugin:2.4.0:add-third-party",
        "-Dlicense.force",
        "-Dlicense.outputDirectory=target",
      ],
      ["-Dlicense.excludedScopes=test,provided", "-Dlicense.excludedGroups=faultline"],
      [
        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
        "-DincludeScope=runtime",
        "-Dmdep.outputFile=target/class-path.txt",
      ],
    ].flat(),
    { stdio: "inherit" },
  );
  const jars = readFileSync("../server/target/class-path.txt", "utf8").split(path.delimiter);
  const lines = readFileSync("../server/target/THIRD-PARTY.txt", "utf8").split(/\r?\n/);
  return lines.filter((line) => line.trimStart().startsWith("(")).map((line) => library(line, jars));
}

function library(line: string, jars: string[]): Library {
  const [, names = "", title = "", group = "", artifact = "", version = "", url = ""] = LISTED.exec(line) ?? [];
  const jar = jars.find((file) => path.basename(file) === `${artifact}-${version}.jar`);
  if (jar === undefined) {
    throw new Error(`no jar for ${line}`);
  }
  const licences = names.split(") (").map((name) => identifier(name, artifact));
  const copyright = COPYRIGHTS[group];
  if (copyright === undefined && licences.some((licence) => NEED_COPYRIGHT.includes(licence))) {
    throw new Error(`${artifact} needs its copyright line: add it to COPYRIGHTS`);
  }
  const noticeFiles = unzipSync(readFileSync(jar), {
    filter: ({ name }) => /^(META-INF\/)?NOTICE(\.\w+)?$/i.test(name),
  });
  const notices = Object.values(noticeFiles).map((bytes) => new TextDecoder().decode(bytes).trim());
  return {
    name: `${title} (${group}:${artifact}:${version})`,
    url: url.startsWith("http") ? url : undefined,
    licences,
    notices: copyright === undefined ? notices : [copyright, ...notices],
  };
}

function identifier(name: string, artifact: string): string {
  const known = LICENCES.find(([spelling]) => spelling.test(name));
  if (!known) {
    throw new Error(`${artifact} has a licence that is not allowed: ${name}`);
  }
  return known[1];
}
