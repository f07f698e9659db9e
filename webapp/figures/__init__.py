"""Pictures of a scene and its answer. `picture` says what is drawn; each other module draws it in one format."""
