export { start } from './shallot.js';
