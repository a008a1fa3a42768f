import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export const OLDEST_JAVA = 17;

export type JavaSearch = { found: true; command: string } | { found: false; reason: string };

const EXECUTABLE = process.platform === "win32" ? "java.exe" : "java";

/** Finds a Java that can run the server: the configured one and no other, or else JAVA_HOME's or one on the PATH. */
export async function findJava(configured: string, environment: NodeJS.ProcessEnv): Promise<JavaSearch> {
  if (configured !== "") {
    return checkConfigured(configured);
  }
  let firstRefusal: JavaSearch | undefined;
  for (const command of installedJavas(environment)) {
    const search = await check(command);
    if (search.found) {
      return search;
    }
    firstRefusal ??= search;
  }
  return firstRefusal ?? { found: false, reason: "there is no Java in JAVA_HOME or on the PATH" };
}

/** The feature release in the output of `java -version`, where 1.8 means 8. */
export function featureRelease(output: string): number | undefined {
  const release = /version "(?:1\.)?(\d+)/.exec(output)?.[1];
  return release === undefined ? undefined : Number(release);
}

async function checkConfigured(configured: string): Promise<JavaSearch> {
  const given = configured.replace(/^~(?=[/\\])/, homedir());
  if (!path.isAbsolute(given)) {
    return { found: false, reason: "the setting faultline.java.path is not an absolute path" };
  }
  const command = [given, path.join(given, "bin", EXECUTABLE), path.join(given, EXECUTABLE)].find(isFile);
  return command === undefined
    ? { found: false, reason: `there is no Java at ${given}, which the setting faultline.java.path names` }
    : check(command);
}

/** Only absolute folders count: a relative one could let the open workspace supply the program. */
function installedJavas(environment: NodeJS.ProcessEnv): string[] {
  const home = environment.JAVA_HOME ? [path.join(environment.JAVA_HOME, "bin")] : [];
  return [...home, ...(environment.PATH ?? "").split(path.delimiter)]
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, EXECUTABLE))
    .filter(isFile);
}

function check(command: string): Promise<JavaSearch> {
  return new Promise((resolve) => {
    execFile(command, ["-version"], { timeout: 30_000 }, (error, stdout, stderr) => {
      const release = error ? undefined : featureRelease(stderr + stdout);
      if (release === undefined) {
        resolve({ found: false, reason: `${command} does not run as Java` });
      } else if (release < OLDEST_JAVA) {
        resolve({ found: false, reason: `${command} is Java ${release}` });
      } else {
        resolve({ found: true, command });
      }
    });
  });
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
