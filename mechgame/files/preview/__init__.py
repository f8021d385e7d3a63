"""What a page shows of an uploaded table before it is used."""
