// Gives the API reference one module for each name that users import.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Application, Comment, Converter, ReflectionKind } from 'typedoc';
import { manifestOf, PACKAGES, ROOT } from '../workspace.ts';

const MAIN = 'src/index.ts';
const main = readFileSync(join(ROOT, MAIN), 'utf8');

/** The packages that `shallot` itself exports. Their names are listed once, under `shallot`. */
const CORE = PACKAGES.filter((name) => main.includes(`/packages/${name}/`));
const OPTIONAL = PACKAGES.filter((name) => !CORE.includes(name));

export function entryPoints(): string[] {
  return [MAIN, ...OPTIONAL.map((name) => `packages/${name}/${MAIN}`)];
}

/** Renames each module from its folder to its import, and describes it as its manifest does. */
export function nameModules(app: Application): void {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      const folder = posix.dirname(module.name);
      const isMain = folder === '.';
      const parts = CORE.map((name) => `\`shallot/${name}\``).join(', ');
      const note = isMain ? `\n\nEach name is also exported by one of these smaller modules: ${parts}.` : '';
      module.name = isMain ? 'shallot' : `shallot/${posix.basename(folder)}`;
      module.comment = new Comment([{ kind: 'text', text: `${manifestOf(folder).description}.${note}` }]);
    }
  });
}

/** Leaves out members such as `'~types'`, which only the compiler reads. */
export function hideTypeNotes(app: Application): void {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
      // A schema's `~standard` is part of a standard, which users implement.
      if (/^"?~(?!standard)/.test(property.name) && property.parent?.kindOf(ReflectionKind.ClassOrInterface))
        project.removeReflection(property);
    }
  });
}
