import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { HANG_MS } from "./patience.ts";
import { findChromium } from "./system-programs.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Starts one Chromium for the calling file, and gives the function that opens a page for one test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    const executablePath = findChromium();
    if (!executablePath) throw new Error("These tests need Chromium: install it, or set CHROMIUM_PATH.");
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());

  /** `requests` and `errors` fill as the page runs. `options` are those of a Playwright context. */
  return async (url: string, options = {}) => {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(HANG_MS);
    onTestFinished(() => page.close());
    const [requests, errors]: string[][] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(url);
    return { page, requests, errors };
  };
}
