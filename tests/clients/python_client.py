"""Connects with the official Python SDK, then makes one SDK call for each line of stdin and prints its result.

tests/protocol/SdkClient.h describes the lines.
"""

import asyncio
import json
import sys
import warnings
from contextlib import AsyncExitStack

import httpx2
from mcp import Client
from mcp.client.streamable_http import streamable_http_client
from mcp.shared.exceptions import MCPDeprecationWarning
from mcp_types import ResourceUpdatedNotification


def on_wire(result):
    return result.model_dump(mode="json", by_alias=True, exclude_none=True)


async def main(settings):
    updates = asyncio.Queue()

    async def note_update(message):
        if isinstance(message, ResourceUpdatedNotification):
            updates.put_nowait(message.params)

    async with AsyncExitStack() as stack:
        http = await stack.enter_async_context(
            httpx2.AsyncClient(headers={"Authorization": "Bearer " + settings["token"]}, timeout=300, trust_env=False))
        client = await stack.enter_async_context(
            Client(streamable_http_client(settings["url"], http_client=http), message_handler=note_update,
                   mode="auto" if settings["stateless"] else "legacy"))
        next_update = updates.get

        async def list_all():
            lists = (client.list_tools, client.list_resources, client.list_resource_templates, client.list_prompts)
            return {key: value for fetch in lists for key, value in on_wire(await fetch()).items()}

        async def call(name, arguments):
            return on_wire(await client.call_tool(name, arguments))

        async def subscribe(uri):
            nonlocal next_update
            if settings["stateless"]:
                subscription = await stack.enter_async_context(client.listen(resource_subscriptions=[uri]))
                next_update = aiter(subscription).__anext__
            else:
                await client.subscribe_resource(uri)
            return {"uri": uri}

        async def await_update():
            return {"uri": str((await next_update()).uri)}

        actions = {"list": list_all, "call": call, "subscribe": subscribe, "awaitUpdate": await_update}
        while line := await asyncio.to_thread(sys.stdin.readline):
            order = json.loads(line)
            print(json.dumps(await actions[order["action"]](**order["params"])), flush=True)


# Clients in a session still subscribe in the older way.
warnings.simplefilter("ignore", MCPDeprecationWarning)
asyncio.run(main(json.loads(sys.argv[1])))
