"""Measuring, background jobs, the synthetic set and the paper's published figures."""
