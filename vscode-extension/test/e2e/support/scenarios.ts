import { after, before, test, type TestOptions } from "node:test";
import { type Setup, VsCode } from "./vsCode";

type Scenario = (name: string, steps: (code: VsCode) => Promise<void>, options?: TestOptions) => void;

/** Starts one VS Code for a file's scenarios. One that fails leaves a screenshot in test-results/. */
export function scenarios(setup: Setup): Scenario {
  let code: VsCode | undefined;
  before(async () => {
    code = await VsCode.start(setup);
  });
  after(() => code?.stop());
  return (name, steps, options = {}) => {
    test(name, options, async () => {
      if (!code) {
        throw new Error("VS Code did not start");
      }
      try {
        await steps(code);
      } catch (error) {
        // The runner shows it only after the last file.
        console.error(error);
        await code.page.screenshot({ path: `test-results/${name.replace(/\W+/g, "-")}.png` });
        await code.page.keyboard.press("Escape");
        throw error;
      }
    });
  };
}
