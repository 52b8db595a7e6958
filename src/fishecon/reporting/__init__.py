"""Plot style, the reproduction ledger and the PDF reports."""
