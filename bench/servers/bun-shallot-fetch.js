import { toFetchHandler } from 'shallot';
import { routerFor } from './shallot.js';

export const start = async (...args) =>
  Bun.serve({ fetch: toFetchHandler(await routerFor(...args)), port: 0, hostname: '127.0.0.1' }).port;
