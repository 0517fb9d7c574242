// An engine on $PORT. With the argument "echo" it reports the text that it got; otherwise it does nothing with it.
import { createServer } from "node:http";

const echoes = process.argv[2] === "echo";

const server = createServer((request, response) => {
  /** @type {Buffer[]} */
  const chunks = [];
  request.on("data", (chunk) => chunks.push(chunk));
  request.on("end", () => {
    const warnings = echoes && request.url === "/file" ? [{ message: JSON.parse(`${Buffer.concat(chunks)}`).content }] : [];
    response.end(JSON.stringify({ status: { codeChecked: true }, warnings }));
  });
});
server.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () => console.log(JSON.stringify(server.address())));
