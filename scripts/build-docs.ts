// Builds the manual and the API reference into one site, and then checks its links and those of the Markdown files.
import type MarkdownIt from 'markdown-it';
import { Application } from 'typedoc';
import { keepAddresses, readCodeInHeadings } from './docs/addresses.ts';
import { addGuides } from './docs/guides.ts';
import { deadLinks, filesUnder, report, repositoryFiles } from './docs/links.ts';
import { INDEX, indexEntries, manualFaults } from './docs/manual.ts';
import { entryPoints, hideTypeNotes, nameModules } from './docs/modules.ts';
import { groupNavigation } from './docs/navigation.ts';
import { ROOT } from './workspace.ts';

process.chdir(ROOT);
const files = repositoryFiles();
const listed = indexEntries(ROOT).filter(({ file }) => files.includes(file));
const pages = [INDEX, ...listed.map(({ file }) => file)];

const app = await Application.bootstrap({
  entryPoints: entryPoints(),
  projectDocuments: pages,
  markdownItLoader: (parser: MarkdownIt) => parser.use(readCodeInHeadings),
});
nameModules(app);
hideTypeNotes(app);
addGuides(app, pages, files);
keepAddresses(app);
groupNavigation(app, listed);

const project = await app.convert();
if (!project) throw new Error('TypeDoc could not read the sources');
app.validate(project);
await app.generateOutputs(project);

const site = app.options.getValue('out');
const faults = [...manualFaults(ROOT, files), ...deadLinks(site, filesUnder(site), '.html')];
if (app.logger.hasErrors() || app.logger.hasWarnings()) faults.push('TypeDoc reported the problems above');
report(faults, `no link is dead; open ${site}/index.html`);
