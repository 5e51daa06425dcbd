import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { workbenchPage } from "../src/index.ts";

test("the policy allows the page's one script, and no other source", () => {
  const { html, policy } = workbenchPage();
  const scripts = [...html.matchAll(/<script>([\s\S]*?)<\/script>/g)];
  expect(scripts).toHaveLength(1);
  expect(policy).toContain(`script-src 'sha256-${createHash("sha256").update(scripts[0][1]).digest("base64")}'`);
  expect(policy).toContain("default-src 'none'");
});
