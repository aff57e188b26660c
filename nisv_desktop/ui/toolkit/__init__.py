"""The building blocks of the window: the document, forms, tables, themes and jobs."""
