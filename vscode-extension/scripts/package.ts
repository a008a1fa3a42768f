// Builds faultline.vsix around the jar that Maven has built.
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const bundled = { bundle: true, minify: true, target: "es2022" };
rmSync("dist", { recursive: true, force: true });
buildSync({ ...bundled, entryPoints: ["src/extension.ts"], outdir: "dist", platform: "node", external: ["vscode"] });
buildSync({
  ...bundled,
  entryPoints: ["src/webview/schematic.ts", "src/webview/schematic.css"],
  outdir: "dist/webview",
});
// As in the archive, so that the launchers work in VS Code's terminal.
for (const file of [
  "faultline",
  "faultline.cmd",
  "server/java.options",
  "server/lsp.options",
  "server/target/faultline.jar",
]) {
  copyFileSync(`../${file}`, `dist/${basename(file)}`);
}
cpSync("../examples/alu.bench", "dist/examples/alu.bench");
copyFileSync("../LICENSE", "LICENSE");
copyFileSync("../THIRD-PARTY-NOTICES.txt", "THIRD-PARTY-NOTICES.txt");
// A packaged README may only show images from an HTTPS address, which the screenshots do not have.
writeFileSync("dist/README.md", readFileSync("README.md", "utf8").replace(/^!\[.*\n\n/gm, ""));
void createVSIX({
  readmePath: "dist/README.md",
  packagePath: "faultline.vsix",
  dependencies: false,
  allowMissingRepository: true,
});
