import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { chromiumPath, example, fileWith, folderWith, runsAll } from "../../../test-data/support.ts";
import { inBrowser } from "./browser.ts";
import { clientOf, copyOf, priced, saleOf, started } from "./service.ts";

const HOSTILE = "<script>";
const REASON = "<script>alert(1)</script><img src=x>";

let batch;
beforeAll(async () => {
  const files = readdirSync(example("gtfs")).map((name) => [
    name,
    readFileSync(example(`gtfs/${name}`), "utf8").replace("Hannover", HOSTILE),
  ]);
  batch = await priced({}, { feed: folderWith(Object.fromEntries(files)) });
});

const byMouse = () => ({ press: (target) => target.click(), enter: (target, text) => target.fill(text) });

function byKeyboard(page) {
  const reach = async (target) => {
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((node) => node === document.activeElement)); tabs++) {
      expect(tabs, "presses of Tab").toBeLessThan(120);
      await page.keyboard.press("Tab");
    }
  };
  return {
    press: (target) => reach(target).then(() => page.keyboard.press("Enter")),
    enter: (target, text) => reach(target).then(() => page.keyboard.type(text)),
  };
}

test.skipIf(!chromiumPath).each([...(runsAll ? [["mouse", 1366, byMouse]] : []), ["keyboard", 390, byKeyboard]])(
  "by %s at %d px, an analyst finds a train that sells too fast, sets a floor and undoes it",
  async (_, width, handsOf) => {
    const service = await started(copyOf(batch));
    const market = { from: HOSTILE };
    const [rushed] = await service.offers({ from: "Nürnberg", to: "München" });
    await service.sell(...Array.from({ length: 150 }, () => saleOf(rushed)));
    const quote = async () => (await service.offers(market))[0].price;
    const usual = await quote();
    const faults = await inBrowser(service.url, width, async (page, audit) => {
      const { press, enter } = handsOf(page);
      const button = (name) => page.getByRole("button", { name, exact: true });
      const link = (name) => page.getByRole("link", { name }).first();
      const first = page.locator(".departures tbody tr").first();
      expect(await first.textContent()).toMatch(/^ICE 101.*Selling out early: 150 sold/);
      await audit();
      await enter(page.getByLabel("Search"), "101");
      await page.getByText("1 of 1 trains").waitFor();
      await press(link("ICE 101"));
      await page.locator("svg[aria-label^='Tickets sold']").waitFor();
      await audit();

      await press(link("Change its prices"));
      for (const [label, text] of Object.entries({
        "Lowest price": "58",
        From: HOSTILE,
        To: "Fulda",
        Class: "second",
        Author: "analyst",
        Reason: REASON,
      }))
        await enter(page.getByLabel(label, { exact: true }), text);
      await press(button("Preview"));
      await button("Apply").waitFor();
      await audit();
      expect(await quote()).toBe(usual);
      await press(button("Apply"));
      await page.getByText("Quotes show it now").waitFor();
      expect(await quote()).toBe(58);

      await press(link("the market"));
      await page.locator("#explanation").getByText(REASON).waitFor();
      expect([await page.textContent(".title"), await page.textContent(".price[aria-pressed=true]")]).toEqual([
        `${HOSTILE} → Fulda on Tue 5 Mar`,
        "58.00",
      ]);
      await audit();

      await press(link("Log"));
      await page.locator(".log").getByText(REASON).waitFor();
      await press(button("Undo change 1"));
      await enter(page.getByLabel("Why undo it?"), "the rush is over");
      await audit();
      await press(button("Undo it now"));
      await page.getByText("Undoes change 1").waitFor();
      await expect.poll(quote, { timeout: 30_000 }).toBeLessThan(55);
    });
    expect(faults).toEqual([]);
  },
);

test.skipIf(!chromiumPath)("with tokens it asks for one, and the token's name is the author", async () => {
  const secret = "analyst-0123456789";
  const service = await started(copyOf(batch), {
    tokens: fileWith("tokens.csv", `name,role,token\nnight desk,analyse,${secret}\n`),
  });
  await inBrowser(service.url, 1366, async (page) => {
    await page.getByLabel("token").fill(secret);
    await page.keyboard.press("Enter");
    await page.locator(".departures").waitFor();
    expect(await page.textContent("header")).toMatch(/night desk/);
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByLabel("token").waitFor();
  });
  expect((await clientOf(service.url, secret).preview({ action: "close", train_no: "101" })).change).toMatchObject({
    author: "night desk",
    train_no: "ICE 101",
  });
});
