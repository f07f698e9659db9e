"""The error that all bad input raises."""


class SceneError(ValueError):
    """Input that cannot be used. The message is a sentence for the user: the cause and the place.

    >>> from geometry import Scene
    >>> try:
    ...     Scene(sites=[{"id": "A", "point": [0, "x"]}])
    ... except SceneError as error:
    ...     print(error)
    sites[0].point[1] (site “A”): this should be a number, not 'x'.
    """
