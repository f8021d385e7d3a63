"""Statistical charts: a tidy pandas frame goes in, and an Altair chart comes out."""
