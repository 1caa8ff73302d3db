from collections.abc import Callable

__all__ = ["MAX_BYTES", "__version__", "call", "read_table"]

__version__: str
MAX_BYTES: int

def call(name: str, arguments: str, progress: Callable[[str, float], object] | None) -> str: ...
def read_table(file: bytes, choices: str) -> str: ...
