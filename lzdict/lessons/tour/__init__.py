"""The guided tour: its stops, what each shows, and the whole as a deck for the player or as files."""
