import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { calibrate, run, simulate } from "@railyield/pipeline";
import { expect, test } from "vitest";
import { chromiumPath, example, fileWith, folderWith, sum } from "../../../test-data/support.ts";
import { inBrowser } from "./browser.ts";
import { DATE, NEXT, priced, saleOf, started } from "./service.ts";

const inChromium = test.skipIf(!chromiumPath);
const closure = fileWith("overrides.csv", "action,train_no,class\nclose,ICE 101,first\n");
const numberIn = (text) => Number(text.replaceAll(",", ""));

inChromium(
  "a report says what is sold out, closed, left to sell and simulated, and its address holds the view",
  async () => {
    const [out, warnings] = [folderWith(), []];
    const bookings = fileWith(
      "bookings.csv",
      "train_no,origin,destination,class,seats\nICE 103,Hamburg,München,second,495\nICE 105,Hamburg,Fulda,second,10\nICE 105,Hamburg,Fulda,second,10\n",
    );
    const inputs = { bookings, overrides: closure };
    const config = { workers: 1, daysToDeparture: 20, inputs, forecast: { top: 80, revise: false, date: DATE } };
    await run(example(), { out, config, onWarning: (warning) => warnings.push(warning.replace(/\/\S*\//g, "")) });
    await simulate(out, {
      config: { workers: 1, simulation: { replications: 2, policies: ["static", "discount-fixed"] } },
    });
    const faults = await inBrowser(pathToFileURL(join(out, "report.html")).href, 390, async (page, audit) => {
      expect(await page.textContent(".figures")).toMatch(
        /^Still to sell.*priced on 2030-02-13, 20 days before.*Overrides cost[1-9]/,
      );
      expect(warnings).not.toEqual([]);
      expect(await page.locator("details li").allTextContents()).toEqual(expect.arrayContaining(warnings));
      expect(await page.textContent("#bottlenecks tbody tr")).toMatch(/^ICE 103.*second550\/550/);
      expect(await page.textContent("#policies")).toMatch(/Only the 80 core markets were simulated.*planned once/);

      await page.getByLabel("Line").selectOption({
        label: await page.locator("option", { hasText: /München – Hamburg|Hamburg – München/ }).textContent(),
      });
      // The chart is drawn again once it knows its room.
      await expect.poll(() => page.getAttribute("#line svg[tabindex]", "width")).toBe("366");
      const tip = page.locator("#line .tip");
      const tips = await page.locator("#line .fitted").evaluate((holder) =>
        Array.from({ length: 300 }, () => {
          holder.querySelector("svg[tabindex]").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
          return holder.querySelector(".tip").textContent;
        }),
      );
      expect([...new Set(tips)].join()).toMatch(/ICE 101/);
      expect([...new Set(tips)].join()).not.toMatch(/IC 40\d: Hamburg|IC 40\d: [^\n]*→ Hamburg/);
      const { x, width } = await tip.boundingBox();
      expect(x).toBeGreaterThanOrEqual(0);
      expect(x + width).toBeLessThanOrEqual(390);

      await page.fill("#train-search", "ice103");
      expect(await page.textContent("#trains tbody tr")).toMatch(/^Hamburg → Hannover09:10100%550\/550/);
      await page.fill("#market-search", "nowhere");
      expect(await page.locator("#markets .price").count()).toBe(0);
      for (const typed of ["ice101", "Hannover - Fulda", "hannover to fulda"]) {
        await page.fill("#market-search", typed);
        expect(await page.textContent("#markets tbody")).toMatch(/ICE 101/);
      }
      await page.locator("#markets tr", { hasText: "ICE 101" }).getByRole("button", { name: "closed" }).first().click();
      await page.reload();
      expect(await page.textContent("#market-name")).toMatch(/^Hannover → Fulda/);
      expect(await page.textContent("#explanation")).toMatch(/^Closed.*ICE 101.*close \(overrides.csv, row 2\)/);
      expect((await page.locator("#markets .price").first().boundingBox()).x).toBeLessThan(200);
      await audit();

      const survey = await calibrate(example("choices.csv"), {
        out,
        config: { calibration: { attributes: ["time", "cost"] } },
      });
      await page.goto(pathToFileURL(survey.report_file).href);
      const [, estimate] = await page.locator("tbody tr").first().locator("td").allTextContents();
      expect(Number(estimate)).toBeCloseTo(survey.classes[0].coefficients.time.estimate, 4);
      await audit();
    });
    expect(faults).toEqual([]);
  },
);

inChromium("the workbench's lists, trains, addresses and changes show what holds", async () => {
  const service = await started(await priced({ inputs: { overrides: closure } }, { to: NEXT }));
  const { departures } = await service.get("/v1/departures", { date: DATE, alert: "held_by_override" });
  expect(departures).toMatchObject([
    {
      train: "ICE 101",
      alerts: expect.arrayContaining([
        expect.objectContaining({ text: expect.stringMatching(/close \(overrides.csv, row 2\)/) }),
      ]),
    },
  ]);
  expect(departures[0].alerts.find(({ kind }) => kind === "held_by_override").stake).toBeGreaterThan(100);
  const [offer] = await service.offers();
  await service.sell(saleOf(offer, offer.seats_left));

  const faults = await inBrowser(service.url, 1280, async (page, audit) => {
    const open = (address) => page.goto(`${service.url}/#/${address}`);
    await open(`?search=ice101&until=${DATE}`);
    await page.getByText("1 of 1 trains").waitFor();
    await open("?search=hannover+to+fulda");
    await expect.poll(() => page.getByLabel("Search").inputValue()).toBe("hannover to fulda");
    await page.getByRole("link", { name: "ICE 103" }).first().waitFor();
    await page.goBack();
    await expect.poll(() => page.getByLabel("Search").inputValue()).toBe("ice101");

    await open("");
    await page.locator(".departures tbody tr").nth(29).getByRole("link").click();
    await page.getByText("Its markets").waitFor();
    await page.goBack();
    await expect.poll(() => page.evaluate("scrollY"), { timeout: 20_000 }).toBeGreaterThan(500);

    await open(`train?date=${DATE}&train=ICE+101`);
    await page.getByText("Sold out in second class on the legs from Hannover").waitFor();
    expect(await page.textContent(".figures")).toMatch(/^At stake/);
    const revenue = (await page.getByLabel("Its markets").locator("td:last-child").allTextContents()).map(numberIn);
    expect(sum(revenue.slice(0, -1))).toBe(revenue.at(-1));
    expect(Math.min(...revenue)).toBeGreaterThan(-10);
    await audit();

    await open(`market?date=${DATE}&from=Hannover&to=Fulda`);
    await page.locator(".price").last().click();
    await page.reload();
    expect(await page.locator(".price").last().getAttribute("aria-pressed")).toBe("true");
    await page.getByRole("link", { name: "The other direction" }).click();
    await page.getByText("Fulda → Hannover on").waitFor();
    await open("train");
    await page.getByText("names no train").waitFor();

    await open(`act?date=${NEXT}&action=cap&value=30&train_no=ICE+103`);
    const [field, button] = [
      (name) => page.getByLabel(name, { exact: true }),
      (name) => page.getByRole("button", { name, exact: true }),
    ];
    await field("Author").fill("analyst");
    await field("Reason").fill("a fair");
    await field("Last day of sale, if earlier").fill("2030-04-01");
    await button("Preview").click();
    await page.getByText("lies after the last departure day").waitFor();
    await field("Last departure day").fill("2031-03-06");
    await button("Preview").click();
    await button("Apply").waitFor();
    expect(await page.textContent("#preview-title")).toMatch(/Wed 6 Mar to Thu 6 Mar 2031$/);
    await page.route("**/v1/changes", (route) => route.fetch().then(() => route.abort()), { times: 2 });
    await button("Apply").click();
    await field("Highest price").fill("40");
    await page.getByText("It may be live already").waitFor();
    await button("Apply").click();
    await page.getByText("Live: Cap 30").waitFor();
    await service.ok("/v1/changes/1/undo", { author: "analyst", reason: "it is over" });
    await open("log");
    await page.getByText("Undoing of change 1").waitFor();
    await audit();
  });
  expect(faults.filter((fault) => !fault.startsWith("Failed to load resource"))).toEqual([]);
});
