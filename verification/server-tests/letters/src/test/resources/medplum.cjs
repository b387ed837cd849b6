// Serves Medplum's FHIR router and its memory store on loopback, until standard input closes.
const { createServer } = require("node:http");
const { text } = require("node:stream/consumers");
const core = require("@medplum/core");
const { readJson } = require("@medplum/definitions");
const { FhirRouter, MemoryRepository, makeSimpleRequest } = require("@medplum/fhir-router");

core.indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
core.indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
core.indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));
const store = new MemoryRepository();
const router = new FhirRouter();

async function answer(request) {
  // The router has no history of the whole store, so every resource stands in for one.
  if (request.url.startsWith("/_history")) {
    const all = await Promise.all(core.getResourceTypes().map((resourceType) => store.searchResources({ resourceType })));
    return [core.allOk, { entry: all.flat() }];
  }
  const body = await text(request);
  const call = makeSimpleRequest(request.method, request.url.slice(1), body ? JSON.parse(body) : undefined);
  return router.handleRequest({ ...call, config: { transactions: true } }, store);
}

const server = createServer(async (request, response) => {
  const [outcome, resource] = await answer(request).catch((error) => [core.normalizeOperationOutcome(error)]);
  response.writeHead(core.getStatus(outcome)).end(JSON.stringify(resource ?? outcome));
});
server.listen(0, "127.0.0.1", () => console.log(`Serving http://127.0.0.1:${server.address().port}`));
process.stdin.on("end", () => process.exit()).resume();
