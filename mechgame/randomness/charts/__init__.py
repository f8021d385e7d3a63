"""Altair charts of people beside a generator."""
