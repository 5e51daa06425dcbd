import axe from "axe-core";
import { chromium } from "playwright-core";
import { chromiumPath } from "../../../test-data/support.ts";

/** Opens a page, and notes whatever it should never do. */
export async function inBrowser(url, width, use) {
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message)).on("dialog", () => faults.push("a dialog"));
    page.on(
      "request",
      (request) =>
        request.url().startsWith(url.replace(/^(file:).*/, "$1")) ||
        request.url().startsWith("data:") ||
        faults.push(request.url()),
    );
    const audit = async () => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      faults.push(...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`));
      if (await page.evaluate("document.documentElement.scrollWidth > innerWidth"))
        faults.push(`${page.url()} overflows`);
      if ((await page.locator("#app script, #app img").count()) > 0) faults.push("text became markup");
    };
    await page.goto(url);
    await use(page, audit);
    return faults;
  } finally {
    await browser.close();
  }
}
