"""The terminal itself: its streams, its width, paging, progress and prompts."""
