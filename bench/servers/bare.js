import { createServer } from 'node:http';
import { hello, LAYERS, ORIGINS } from '../workloads.js';
import { portOf } from './port.js';

// The ceiling: it writes the same bytes with no routing, no middleware and no checks.

function send(response, value, headers) {
  const body = JSON.stringify(value);
  headers.push('content-type', 'application/json; charset=utf-8', 'content-length', Buffer.byteLength(body));
  response.writeHead(200, headers).end(body);
}

const listeners = {
  hello: (_, response) => send(response, hello(), []),
  routes: (_, response) => send(response, { owner: 'owner1000', repo: 'repo1001' }, []),
  api(request, response) {
    const { origin } = request.headers;
    const headers = ['vary', 'Origin'];
    if (ORIGINS.includes(origin)) headers.push('access-control-allow-origin', origin);
    for (const { header, value } of LAYERS) headers.push(header, value);
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => send(response, JSON.parse(Buffer.concat(chunks).toString()), headers));
  },
};

export const start = (workload) => portOf(createServer(listeners[workload]).listen(0, '127.0.0.1'));
