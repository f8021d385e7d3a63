"""A package, so that Playwright stops after these: `asyncio.run` fails while its loop runs."""
