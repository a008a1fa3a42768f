import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import * as path from "node:path";
import { ADDER } from "./support/netlists";
import { scenarios } from "./support/scenarios";
import { until } from "./support/until";

const scenario = scenarios({
  files: { "adder.bench": ADDER },
  trusted: false,
  prepare: (server) => {
    const java = server.write("java", '#!/bin/sh\ntouch "$0.ran"\nexec java "$@"\n', 0o755);
    server.write(".vscode/settings.json", JSON.stringify({ "faultline.java.path": java }));
  },
});

scenario("an untrusted workspace is served, but cannot choose the Java", async (code) => {
  await code.page.locator('[id="status.workspaceTrust"]').waitFor();
  await code.openChecked("adder.bench");
  assert.equal(existsSync(path.join(code.server.workspace, "java.ran")), false);
});

scenario("a server that dies is reported, and restarts", async (code) => {
  process.kill(code.server.languageServer(), "SIGKILL");
  await until(() => code.statusBar.innerText(), /stopped/);
  await code.notification("server has stopped").getByRole("button", { name: "Restart" }).click();
  await until(() => code.statusBar.innerText(), /\d%/);
  await code.lens(/detected/).waitFor();
});

scenario("a missing Java is reported with remedies, and a corrected setting is taken up", async (code) => {
  code.server.configure({ "faultline.java.path": path.join(code.server.workspace, "no-such-jdk") });
  const message = code.notification(/needs Java 17 or later, but there is no Java at .*no-such-jdk/);
  await message.getByRole("button", { name: "Set Java Path" }).waitFor();
  await until(() => code.statusBar.innerText(), /no Java/);

  code.server.configure({});
  await until(() => code.statusBar.innerText(), /\d%/);
});
