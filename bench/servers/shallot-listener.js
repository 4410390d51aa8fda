import { createServer } from 'node:http';
import { portOf } from './port.js';
import { routerFor } from './shallot.js';

export const start = (workload, table) =>
  portOf(createServer(routerFor(workload, table).resolve()).listen(0, '127.0.0.1'));
