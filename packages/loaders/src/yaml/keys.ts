/** The keys of each kind of mapping in a routes file. A test keeps routes.schema.json in step with them. */
export const KEYS = {
  file: ['routes', 'groups', 'middleware', 'enableDocs', 'enableWAF', 'waf'],
  group: ['prefix', 'namespace', 'name', 'middleware', 'constraints', 'routes', 'groups'],
  route: [
    'method',
    'path',
    'response',
    'handler',
    'redirect',
    'name',
    'middleware',
    'constraints',
    'status',
    'headers',
  ],
  waf: ['blockSqlInjection', 'blockXss', 'blockPathTraversal', 'rateLimit', 'logPath', 'customRules'],
  rateLimit: ['enabled', 'maxRequests', 'windowSeconds'],
  customRule: ['file', 'class', 'method'],
} as const;
