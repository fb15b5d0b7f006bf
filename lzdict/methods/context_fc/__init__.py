"""context-fc, which is not from the paper: its encoder, in stages, and its decoder."""
