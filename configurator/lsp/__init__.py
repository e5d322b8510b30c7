"""The language server: `authoring.editing`, in the words of the Language Server Protocol."""
