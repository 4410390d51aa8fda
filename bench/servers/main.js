// Runs one contender on one workload, for a parent that sends the route table and then asks what it has used.
const [name, workload] = process.argv.slice(2);

process.once('message', async (table) => {
  const { start } = await import(`./${name}.js`);
  process.send(await start(workload, table));
  process.on('message', () => {
    const { user, system } = process.cpuUsage();
    process.send({ cpuSeconds: (user + system) / 1e6, peakMiB: process.resourceUsage().maxRSS / 1024 });
  });
});
process.on('disconnect', () => process.exit());
