"""Starts real databases and Proxies on loopback, for the tests and for trying things by hand."""
