"""Results and measures as CSV and xlsx."""
