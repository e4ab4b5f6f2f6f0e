"""Runs the formatter and the linters over everything that git tracks."""
