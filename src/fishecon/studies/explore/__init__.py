"""Each paper at a price, cost, discount rate and growth of the reader's choice."""
