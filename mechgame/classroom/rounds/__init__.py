"""One round as plain data: its steps, plays, receipts, transcript and audit. No database."""
