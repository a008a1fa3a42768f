import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { featureRelease, findJava } from "../../src/server/java";

const root = mkdtempSync(path.join(tmpdir(), "faultline java "));
after(() => rmSync(root, { recursive: true }));

/** A JDK folder whose `java` only tells its version. */
function jdk(version: string): { home: string; bin: string; command: string } {
  const home = path.join(root, version);
  const bin = path.join(home, "bin");
  const command = path.join(bin, "java");
  mkdirSync(bin, { recursive: true });
  writeFileSync(command, `#!/bin/sh\necho 'openjdk version "${version}"' >&2\n`, { mode: 0o755 });
  return { home, bin, command };
}

const old = jdk("1.8.0_402");
const current = jdk("21.0.2");

test("reads each style of version", () => {
  assert.equal(featureRelease('java version "1.8.0_402"'), 8);
  assert.equal(featureRelease('Picked up JAVA_TOOL_OPTIONS: -Xmx1g\nopenjdk version "25" 2025-09-16'), 25);
  assert.equal(featureRelease("Unable to locate a Java Runtime."), undefined);
});

test("the setting names a JDK, its bin folder or the program", async () => {
  for (const configured of [current.home, current.bin, current.command]) {
    assert.deepEqual(await findJava(configured, {}), { found: true, command: current.command });
  }
});

test("a wrong setting is reported, not replaced by another Java", async () => {
  assert.deepEqual(await findJava(old.home, { JAVA_HOME: current.home }), {
    found: false,
    reason: `${old.command} is Java 8`,
  });
  assert.equal((await findJava(path.join(root, "none"), { JAVA_HOME: current.home })).found, false);
});

test("an old JAVA_HOME gives way to a new Java on the PATH", async () => {
  assert.deepEqual(await findJava("", { JAVA_HOME: old.home, PATH: current.bin }), {
    found: true,
    command: current.command,
  });
});

test("relative folders are never searched", async () => {
  const relative = path.relative(process.cwd(), current.bin);
  assert.equal((await findJava("", { PATH: relative })).found, false);
  assert.equal((await findJava(relative, {})).found, false);
});
