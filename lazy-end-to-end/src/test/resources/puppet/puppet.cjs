// An engine in the first lazy's style that does what a test tells it. A file's content is an
// expression; its value comes back as the one warning. BOOT holds one to run before listening.
const http = require("node:http");
const crypto = require("node:crypto");

const fs = require("node:fs");
const env = process.env;

async function api(path, body, base = env.LAZY_PRIVATE_API_URL) {
  const response = await fetch(new URL(path, base), body && { method: "POST", body: JSON.stringify(body) });
  return { status: response.status, code: response.headers.get("x-lazy-exit-code"), body: await response.json() };
}

function exec(helperId, Cmd, engineId = env.LAZY_ENGINE_ID) {
  return api("exec-in-engine-helper-container", { engineId, helperId, execParams: { Cmd } });
}

function evaluate(expression, context) {
  const body = `return (async () => (${expression}))()`;
  return new Function("fs", "env", "api", "exec", "context", body)(fs, env, api, exec, context);
}

async function answer(request) {
  if (request.url === "/meta") return { languages: ["Text"] };
  if (request.url !== "/file") return { engine: env.LAZY_ENGINE_ID, path: request.url };
  const { content, context } = JSON.parse(Buffer.concat(await request.toArray()));
  const value = await evaluate(content, context).catch(String);
  const message = typeof value === "string" ? value : JSON.stringify(value);
  return { warnings: [{ type: "warning", line: "1", message }], status: { codeChecked: true } };
}

const server = http.createServer(async (request, response) => response.end(JSON.stringify(await answer(request))));

// Greets a WebSocket with the path it was opened at.
server.on("upgrade", (request, socket) => {
  const key = `${request.headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
  const accept = crypto.createHash("sha1").update(key).digest("base64");
  socket.on("error", () => {});
  socket.write(
    `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
  );
  socket.once("data", () => socket.write(Buffer.from([0x81, request.url.length, ...Buffer.from(request.url)])));
});

process.on("SIGUSR2", () => {
  console.log("stopped by its own signal");
  process.exit(0);
});

evaluate(env.BOOT ?? "0").then(() => server.listen(env.PORT));
