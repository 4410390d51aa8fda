export { Controller, type ControllerDecorator } from './decorators/controller.ts';
export { loadControllers } from './decorators/load-controllers.ts';
export {
  Any,
  Delete,
  Get,
  Head,
  Match,
  Options,
  Patch,
  Post,
  Put,
  type RouteDecorator,
} from './decorators/route-decorators.ts';
export { type FolderRoute, loadFolderRoutes } from './folders/load-folder-routes.ts';
export { loadRouteFiles } from './folders/load-route-files.ts';
export type { RouteOptions } from './route-options.ts';
export { loadYamlRoutes, type YamlRoutes, type YamlRoutesOptions } from './yaml/load-yaml-routes.ts';
