import { setTimeout as sleep } from "node:timers/promises";

/** Every wait is for a condition, so this only bounds a failure. */
export const PATIENCE_MS = 60_000;

/** Waits until what `read` returns passes the check, and returns it. */
export async function until<T>(read: () => T | Promise<T>, check: RegExp | ((value: T) => boolean)): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await read();
    if (check instanceof RegExp ? check.test(String(value)) : check(value)) {
      return value;
    }
    if (Date.now() > deadline) {
      throw new Error(`gave up waiting for ${check.toString()}; last saw ${JSON.stringify(value).slice(-2000)}`);
    }
    await sleep(50);
  }
}
