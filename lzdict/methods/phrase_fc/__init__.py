"""phrase-fc, which is not from the paper: its encoder and its decoder."""
