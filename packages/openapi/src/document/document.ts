import type { Router } from '@shallot/router';
import { tableOf } from '@shallot/router/internal';
import { pascalCase } from '../names.ts';
import type { OpenApiDocument, OpenApiOperation, OpenApiPathItem } from '../openapi-types.ts';
import { Describer } from '../schemas/describer.ts';
import { GuardSchemes, needsCredentials } from './guards.ts';
import { mergeOperations } from './merge.ts';
import { operationIdsOf } from './operation-ids.ts';
import { checkDocumentOptions, checkRouter, checkSecurity, type OpenApiOptions } from './options.ts';
import { openApiParametersOf } from './parameters.ts';
import { type Placement, type Slot, slotsOf } from './placements.ts';
import { requestBodyOf } from './request-body.ts';
import { responsesOf } from './responses.ts';
import { hostServersOf, serversAt } from './servers.ts';

const OPENAPI_METHODS = /^(?:GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/;

/**
 * Describes a router's routes, their constraints and their schemas as OpenAPI 3.1. The result is plain data, which you
 * may change. Each part of {@link OpenApiDocument} tells what is written there.
 *
 * @example
 * ```ts
 * const document = openApiDocument(router, { title: 'Books', version: '1.0.0' });
 * await writeFile('openapi.json', JSON.stringify(document, undefined, 2));
 * ```
 */
export function openApiDocument(router: Router, options: OpenApiOptions): OpenApiDocument;
export function openApiDocument(router: Router, options: OpenApiOptions, ...extra: unknown[]): OpenApiDocument {
  checkRouter('openApiDocument', router);
  checkDocumentOptions('openApiDocument', options, extra);
  const baseUrl = tableOf(router).root.routers[0]?.options.baseUrl;
  const {
    servers = serversAt(baseUrl),
    tags,
    security,
    securitySchemes: given,
    errorBody,
    onWarning,
    ...info
  } = options;
  const describer = new Describer(once(onWarning ?? ((message) => process.emitWarning(message, 'OpenApiWarning'))));
  const slots = slotsOf(router, describer.warn);
  const ids = operationIdsOf(slots);
  const guardSchemes = new GuardSchemes(slots.flatMap(({ placements }) => placements.flatMap(({ guards }) => guards)));
  const securitySchemes = guardSchemes.besides(given);
  const hintOf = (slot: Slot, role: string): string => pascalCase(`${ids.get(slot)} ${role}`);

  // Responses go first, so that a schema whose sides differ is `Book` as it is read and `BookInput` as it is sent.
  const responses = new Map(
    slots.flatMap((slot) =>
      slot.placements.map((each) => [each, responsesOf(each, errorBody, describer, hintOf(slot, 'Response'))] as const),
    ),
  );

  const operationOf = (placement: Placement, slot: Slot): OpenApiOperation => {
    const { entry, route, subject, annotation } = placement;
    checkSecurity(subject, annotation.security, securitySchemes);
    const parameters = openApiParametersOf(placement, slot.template, describer, hintOf(slot, 'Parameter'));
    return {
      ...annotation,
      operationId: ids.get(slot) as string,
      summary: route.schema?.summary ?? annotation.summary,
      description: route.schema?.description ?? annotation.description,
      tags: route.schema?.tags?.slice() ?? annotation.tags,
      deprecated: route.schema?.deprecated ?? annotation.deprecated,
      security:
        annotation.security ?? (needsCredentials(security) ? undefined : guardSchemes.securityOf(placement.guards)),
      servers: annotation.servers ?? hostServersOf(entry, servers?.[0]?.url),
      parameters: parameters.length > 0 ? parameters : undefined,
      requestBody: requestBodyOf(placement, describer, hintOf(slot, 'Body')),
      responses: responses.get(placement) ?? {},
    };
  };

  const paths: Record<string, OpenApiPathItem> = {};
  for (const slot of slots) {
    const operations = slot.placements.map((placement) => operationOf(placement, slot));
    const operation = mergeOperations(operations, { servers, security });
    paths[slot.template.path] = withOperation(paths[slot.template.path] ?? {}, slot.method, operation);
  }

  const components = { schemas: Object.fromEntries(describer.components.schemas), securitySchemes };
  // The copy has no undefined fields, and shares no object with the options, the routes or itself.
  return JSON.parse(JSON.stringify({ openapi: '3.1.0', info, servers, tags, security, paths, components }));
}

function withOperation(item: OpenApiPathItem, method: string, operation: OpenApiOperation): OpenApiPathItem {
  if (OPENAPI_METHODS.test(method)) return { ...item, [method.toLowerCase()]: operation };
  return { ...item, 'x-additionalOperations': { ...item['x-additionalOperations'], [method]: operation } };
}

/** A route is visited once for each of its forms and methods, and should be complained of once. */
function once(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}
