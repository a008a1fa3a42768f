// Builds faultline.vsix around the jar that Maven has built.
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { copyFileSync, rmSync } from "node:fs";

const bundled = { bundle: true, minify: true, target: "es2022" };
rmSync("dist", { recursive: true, force: true });
buildSync({ ...bundled, entryPoints: ["src/extension.ts"], outdir: "dist", platform: "node", external: ["vscode"] });
buildSync({
  ...bundled,
  entryPoints: ["src/webview/schematic.ts", "src/webview/schematic.css"],
  outdir: "dist/webview",
});
copyFileSync("../server/target/faultline.jar", "dist/faultline.jar");
copyFileSync("../LICENSE", "LICENSE");
copyFileSync("../THIRD-PARTY-NOTICES.txt", "THIRD-PARTY-NOTICES.txt");
void createVSIX({
  packagePath: "faultline.vsix",
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
