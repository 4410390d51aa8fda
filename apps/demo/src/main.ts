import { Redis } from 'ioredis';
import { type Server, serve } from 'shallot';
import { createApp } from './app.ts';
import { readSettings } from './settings.ts';
import { TodoStore } from './store/todo-store.ts';

try {
  const settings = readSettings(process.env);
  const todos = new TodoStore(settings.DATA_DIR);
  // The rate limiter logs an outage once, where the client would report every attempt to reconnect.
  const redis = settings.REDIS_URL ? new Redis(settings.REDIS_URL).on('error', () => {}) : undefined;

  const app = createApp({
    todos,
    redis,
    requestsPerMinute: settings.RATE_LIMIT,
    csrfSecret: settings.CSRF_SECRET ?? todos.secret('csrf'),
    isDraining: () => server.closing,
  });
  const server: Server = await serve(app, {
    host: settings.HOST,
    port: settings.PORT,
    trustProxy: settings.TRUST_PROXY,
    shutdown: { delay: settings.DRAIN_SECONDS * 1000 },
  });
  console.log(`Listening on ${server.url}`);

  // SIGTERM and SIGINT close the server, which first lets running requests finish.
  await server.closed;
  redis?.disconnect();
  todos.close();
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
