"""Read-only views and summaries of a compiled dictionary."""
