"""Where numbers come from: the contract, our generators, and users' own numbers."""
