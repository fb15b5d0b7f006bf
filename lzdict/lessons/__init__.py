"""The guided tour with its glossary and figures, and the "what if" comparison."""
