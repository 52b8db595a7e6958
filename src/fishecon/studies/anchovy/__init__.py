"""Conrad (1991): northern anchovy."""
