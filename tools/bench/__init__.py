"""Measures Countersign beside other database MCP servers. docs/performance.md has the method."""
