"""Users' own numbers, in four steps: unpack, make a table, choose its columns, and scale."""
