"""The error that all bad input raises."""


class SceneError(ValueError):
    """Input that cannot be used. The message is a sentence for the user: the cause and the place."""
