// Connects with the official TypeScript SDK, then makes one SDK call for each line of stdin and prints its
// result. tests/protocol/SdkClient.h describes the lines.
import process from "node:process";
import { createInterface } from "node:readline";

const settings = JSON.parse(process.argv[2]);
const identity = { name: "typescript-sdk", version: "1" };
const httpOptions = { requestInit: { headers: { Authorization: `Bearer ${settings.token}` } } };

let reportUpdate;
const firstUpdate = new Promise((resolve) => {
  reportUpdate = (notification) => resolve({ uri: notification.params.uri });
});

async function connectInSession() {
  const { Client } = await import("@modelcontextprotocol/sdk/client/index.js");
  const { StdioClientTransport } = await import("@modelcontextprotocol/sdk/client/stdio.js");
  const { StreamableHTTPClientTransport } = await import("@modelcontextprotocol/sdk/client/streamableHttp.js");
  const { ResourceUpdatedNotificationSchema } = await import("@modelcontextprotocol/sdk/types.js");
  const client = new Client(identity);
  client.setNotificationHandler(ResourceUpdatedNotificationSchema, reportUpdate);
  await client.connect(
    settings.url
      ? new StreamableHTTPClientTransport(new URL(settings.url), httpOptions)
      : new StdioClientTransport({ command: settings.command, args: settings.args }),
  );
  return client;
}

// Version 2 of the SDK, which tries revision 2026-07-28 first.
async function connectStateless() {
  const { Client, StreamableHTTPClientTransport } = await import("@modelcontextprotocol/client");
  const client = new Client(identity, { versionNegotiation: { mode: "auto" } });
  client.setNotificationHandler("notifications/resources/updated", reportUpdate);
  await client.connect(new StreamableHTTPClientTransport(new URL(settings.url), httpOptions));
  return client;
}

const client = await (settings.stateless ? connectStateless() : connectInSession());
const patience = { timeout: 300_000 };
const actions = {
  list: async () => ({
    ...(await client.listTools()),
    ...(await client.listResources()),
    ...(await client.listResourceTemplates()),
    ...(await client.listPrompts()),
  }),
  call: (params) => (settings.stateless ? client.callTool(params, patience) : client.callTool(params, undefined, patience)),
  subscribe: async ({ uri }) => {
    await (settings.stateless ? client.listen({ resourceSubscriptions: [uri] }) : client.subscribeResource({ uri }));
    return { uri };
  },
  awaitUpdate: () => firstUpdate,
};

for await (const line of createInterface({ input: process.stdin })) {
  const { action, params } = JSON.parse(line);
  process.stdout.write(`${JSON.stringify(await actions[action](params))}\n`);
}
await client.close();
