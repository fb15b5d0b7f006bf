"""The lessons: the guided tour, the exercises, the "what if" comparison, and each teaching page's prose."""
