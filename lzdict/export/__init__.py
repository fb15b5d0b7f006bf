"""Scenes as files: pictures of one step, documents of a whole stage, and the player on its own."""
