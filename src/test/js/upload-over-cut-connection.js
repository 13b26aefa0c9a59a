// Uploads a file with tus-js-client through a relay that cuts the connection twice, and prints what happened as JSON.
// Arguments: the tus endpoint, a token, the file.
import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { connect, createServer } from "node:net";
import { basename } from "node:path";
import { Upload } from "tus-js-client";

const CUTS = 2;
const [endpoint, token, file] = process.argv.slice(2);
const server = new URL(endpoint);
const bytesBetweenCuts = statSync(file).size / (CUTS + 2);
const report = { cuts: 0, creations: 0, lastOffset: 0 };

function relayTo(client) {
  const upstream = connect(Number(server.port), server.hostname);
  let relayed = 0;
  client.on("data", (chunk) => {
    relayed += chunk.length;
    if (relayed > bytesBetweenCuts && report.cuts < CUTS && !client.destroyed) {
      report.cuts++;
      client.destroy();
    }
  });
  client.on("close", () => upstream.end());
  client.on("error", () => upstream.destroy());
  upstream.on("error", () => client.destroy());
  client.pipe(upstream).pipe(client);
}

function note(request) {
  if (request.getMethod() === "POST") {
    report.creations++;
  } else if (request.getMethod() === "PATCH") {
    report.lastOffset = Number(request.getHeader("Upload-Offset"));
  }
}

const relay = createServer(relayTo).listen(0, "127.0.0.1");
await once(relay, "listening");
await new Promise((onSuccess, onError) => {
  new Upload(createReadStream(file), {
    endpoint: `http://127.0.0.1:${relay.address().port}${server.pathname}`,
    headers: { Authorization: `Bearer ${token}` },
    metadata: { filename: basename(file) },
    retryDelays: [500, 1000, 3000, 5000],
    onBeforeRequest: note,
    onSuccess,
    onError,
  }).start();
});
process.stdout.write(`${JSON.stringify(report)}\n`, () => process.exit());
