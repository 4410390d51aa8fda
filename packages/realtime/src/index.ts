export { acceptWebSocket } from './accept-websocket.ts';
export { createHub, type Hub, type HubOptions } from './hub/hub.ts';
export { attachWebSockets } from './server/attach.ts';
export type { WebSocketConnection, WebSocketOptions } from './socket/options.ts';
