// Builds faultline.vsix around the jar that Maven has built.
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { copyFileSync } from "node:fs";

buildSync({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
copyFileSync("../server/target/faultline.jar", "dist/faultline.jar");
void createVSIX({
  packagePath: "faultline.vsix",
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
