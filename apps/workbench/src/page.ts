import { createHash } from "node:crypto";
import { script, style } from "#assets";

/** The whole workbench as one page, and the content security policy to send with it. It holds no data. */
export function workbenchPage(): { html: string; policy: string } {
  const code = script.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const policy = `default-src 'none'; connect-src 'self'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(code).digest("base64")}'; frame-ancestors 'none'; form-action 'none'; base-uri 'none'`;
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>railyield workbench</title>
<style>${style}</style>
</head>
<body>
<noscript>The workbench needs JavaScript.</noscript>
<div id="app"></div>
<script>${code}</script>
</body>
</html>
`;
  return { html, policy };
}
