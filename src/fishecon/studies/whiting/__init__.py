"""Conrad (1990): Pacific whiting."""
