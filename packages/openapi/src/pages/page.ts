import { type Html, html, Response } from '@shallot/http';

/** A whole page with a policy of its own, which `secureHeaders` leaves in place. */
export function page(title: string, allowed: readonly string[], content: Html): Response {
  const policy = ["default-src 'none'", ...allowed, "base-uri 'none'", "form-action 'none'", "frame-ancestors 'none'"];
  return Response.html(html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
${content}
</html>
`).withHeader('Content-Security-Policy', policy.join('; '));
}
