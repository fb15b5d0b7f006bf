"""What every method shares: the base class, batches, entry points, string sets and the .lzd format."""
