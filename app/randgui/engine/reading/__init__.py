"""Users' own numbers, in four steps: unpack, make a table, find its series, and scale."""
