"""An author's Markdown: its files, its calls, and the blocks that it becomes."""
