"""Growth, production, cost and demand functions, stock dynamics and harvest rules."""
