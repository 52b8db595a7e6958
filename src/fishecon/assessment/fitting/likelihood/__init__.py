"""The observation and process models, fitted by maximum likelihood."""
